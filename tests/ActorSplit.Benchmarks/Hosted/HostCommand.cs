using System.CommandLine;
using System.Diagnostics;
using ActorSplit.Actors;
using ActorSplit.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorSplit.Benchmarks.Hosted;

/// <summary>Whether one host's memory grows with its runs, and whether runs that overlap disturb each other.</summary>
internal static class HostCommand
{
    private const int AtOnce = 100;

    public static Command Create()
    {
        var runs = new Option<int>("--runs") { Description = "How many runs the host makes", DefaultValueFactory = _ => 10_000 };
        var command = new Command("host", "Measures a host's memory, and compares 100 runs at once with each alone.") { runs };
        command.SetAction((arguments, _) => RunAsync(arguments.GetValue(runs)));
        return command;
    }

    private static async Task<int> RunAsync(int runs)
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddActorSplit(options => options.MaxConcurrentRuns = AtOnce);
        using var host = builder.Build();
        await host.StartAsync();
        var service = host.Services.GetRequiredService<ActorSplitService>();

        Console.WriteLine($"{"runs",8} {"s",7} {"live heap, MB",14} {"working set, MB",16}");
        var (clock, batches) = (Stopwatch.StartNew(), runs / AtOnce);
        for (var batch = 1; batch <= batches; batch++)
        {
            await RunAtOnceAsync(service, first: batch * AtOnce);
            if (batch % Math.Max(1, batches / 10) != 0)
                continue;
            var heap = GC.GetTotalMemory(forceFullCollection: true);
            Console.WriteLine(
                $"{batch * AtOnce,8} {clock.Elapsed.TotalSeconds,7:F1} {heap / 1e6,14:F2} {Environment.WorkingSet / 1e6,16:F0}");
        }

        var (together, same) = (await RunAtOnceAsync(service, first: 0), 0);
        await host.StopAsync();
        await using var alone = new Simulator();
        foreach (var (number, hash) in together.Index())
            same += (await alone.RunAsync(ScenarioOf(number))).TraceHash == hash ? 1 : 0;
        Console.WriteLine($"{same} of {AtOnce} runs at once gave their hash alone; {together.Distinct().Count()} distinct.");
        return same == AtOnce ? 0 : 1;
    }

    private static Task<string[]> RunAtOnceAsync(ActorSplitService service, int first) =>
        Task.WhenAll(Enumerable.Range(first, AtOnce)
            .Select(async number => (await service.Submit(ScenarioOf(number)).Completion).TraceHash));

    /// <summary>Each has its own seed, and every tenth a design that no other has, so that the cache must turn over.</summary>
    private static Scenario ScenarioOf(int number) => new()
    {
        Resolvents =
            [.. Enumerable.Range(0, 4).Select(index => new Resolvent { Operator = Operators.Quadratic(1, [index, number]) })],
        Network = new Network(Delay.Exponential(new Duration(2))),
        Design = number % 10 == 0 ? new SdpSpec { ZWeight = 1 + (number * 1e-4) } : NamedSpec.TwoBlock,
        Faults =
            number % 2 == 0 ? [] : [new LossFault(0.1), new CrashFault(1) { From = new Duration(20), Until = new Duration(40) }],
        Seed = number,
    };
}
