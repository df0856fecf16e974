using System.Text;
using Microsoft.Extensions.Configuration;

namespace ActorSplit.Hosting.Tests;

/// <summary>A test with a host of its own, in a scratch content root.</summary>
public abstract class HostTest : IDisposable
{
    private IHost? _host;

    protected static Scenario Quick { get; } = new()
    {
        Name = "quick",
        Resolvents = [.. Enumerable.Range(0, 4).Select(index => new Resolvent { Operator = Operators.Quadratic(1, index) })],
        Design = NamedSpec.TwoBlock,
    };

    protected static Scenario Endless { get; } = Quick with { Name = "endless", Stop = new StopRule(long.MaxValue) };

    protected TemporaryFolder Folder { get; } = new();

    protected IHost App => _host!;

    protected ActorSplitService Service => Get<ActorSplitService>();

    public void Dispose()
    {
        _host?.Dispose();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected T Get<T>()
        where T : notnull => App.Services.GetRequiredService<T>();

    protected Task StartAsync(string settings = "", Action<IServiceCollection>? register = null)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = Folder.Root });
        builder.ConfigureContainer(new DefaultServiceProviderFactory(new() { ValidateOnBuild = true, ValidateScopes = true }));
        builder.Configuration.AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes($$"""{ "ActorSplit": { {{settings}} } }""")));
        register?.Invoke(builder.Services);
        builder.Services.AddActorSplit();
        _host = builder.Build();
        return _host.StartAsync();
    }

    protected async Task<RunHandle> SubmitAndSeeItIterateAsync(Scenario scenario, CancellationToken cancellationToken = default)
    {
        var run = Service.Submit(scenario, cancellationToken: cancellationToken);
        await run.WatchAsync(CancellationToken.None).FirstAsync(report => report.Stage == "run", CancellationToken.None);
        return run;
    }
}
