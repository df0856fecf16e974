namespace ActorSplit.Docs.Tests;

/// <summary>The web sample on a free port of loopback, with room for one run and none waiting.</summary>
public sealed class ScenarioServerFixture : IAsyncLifetime, IDisposable
{
    private readonly SampleProcess _server = new(
        "ScenarioServer", "--urls=http://127.0.0.1:0", "--ActorSplit:MaxConcurrentRuns=1", "--ActorSplit:QueueCapacity=0");

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 });

    /// <summary>Reads the server's log up to a line with this text, and gives what follows it there.</summary>
    public async Task<string> AwaitLogAsync(string text)
    {
        while (await _server.Process.StandardOutput.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2)) is { } line)
        {
            if (line.Split(text) is [_, var rest])
                return rest;
        }

        throw new InvalidOperationException($"The server ended without logging \"{text}\".");
    }

    public async Task InitializeAsync() => Client.BaseAddress = new Uri(await AwaitLogAsync("Now listening on: "));

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Client.Dispose();
        _server.Dispose();
    }
}
