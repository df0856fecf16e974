using System.CommandLine;
using ActorSplit.Benchmarks.Processes;
using ActorSplit.TestSupport;

namespace ActorSplit.Benchmarks.Wall;

/// <summary>The time that a run on the wall clock measures, against its prediction. Each run is a new process.</summary>
internal static class WallCommand
{
    private const int Repeats = 3;

    public static Command Create()
    {
        var iterations = new Option<int>("--iterations")
        {
            Description = "The length of each run.",
            DefaultValueFactory = _ => 100,
        };
        var command = new Command("wall", "Compares runs on the wall clock with their predictions.") { iterations };
        command.SetAction(parsed => RunAsync(parsed.GetValue(iterations)));
        return command;
    }

    private static async Task RunAsync(int iterations)
    {
        using var folder = new ScenarioFolder();
        using var first = await WorkerProcess.StartAsync($"{Measurement.Product}.dll");
        using var second = await WorkerProcess.StartAsync($"{Measurement.Product}.dll");
        var twoBlocks = new
        {
            resolvents = new[] { new { count = 6, compute = 16 } },
            network = new { latency = 4 },
            design = new { kind = "twoBlock" },
        };
        (string Name, string File)[] clusters =
        [
            ("two blocks, 4 ms links", folder.Write(twoBlocks)),
            ("Figure 3", Repository.PathOf("scenarios/cluster-timing.json")),
        ];
        (string Name, string[] Flags)[] places =
            [("one process", ["--clock", "wall"]), ("two workers", ["--workers", $"{first.Address},{second.Address}"])];

        Console.WriteLine($"{"cluster",-24} {"on",-12} {"predicted ms",13} {"measured ms",12} {"error",7}   median of {Repeats}");
        foreach (var (cluster, place) in clusters.SelectMany(_ => places, (cluster, place) => (cluster, place)))
        {
            string[] arguments = ["run", cluster.File, "--set", $"stop.iterations={iterations}", .. place.Flags];
            var (measured, predicted) = Enumerable.Range(0, Repeats).Select(_ => Measurement.OfProduct(arguments).Json)
                .Select(run => (run.GetProperty("time").GetDouble(), run.GetProperty("predictedTime").GetDouble()))
                .Order().ElementAt(Repeats / 2);
            Console.WriteLine(
                $"{cluster.Name,-24} {place.Name,-12} {predicted,13:F1} {measured,12:F1} {(measured / predicted) - 1,7:P1}");
        }
    }
}
