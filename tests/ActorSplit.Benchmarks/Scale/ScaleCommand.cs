using System.CommandLine;
using ActorSplit.Benchmarks.Processes;
using ActorSplit.TestSupport;

namespace ActorSplit.Benchmarks.Scale;

/// <summary>How the time and peak memory of the whole process grow with the job.</summary>
internal static class ScaleCommand
{
    public static Command Create()
    {
        var command = new Command("scale", "Measures start-up, large jobs, and jobs beside ten times themselves.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        using var folder = new ScenarioFolder();
        var (lasso, output) = (Repository.PathOf("scenarios/lasso.json"), Path.Combine(folder.Root, "out"));
        Console.WriteLine($"{"job",-58} {"s",7} {"MB",6}");
        Report("design of scenarios/lasso.json", "design", lasso);
        Report("run of scenarios/lasso.json", "run", lasso);
        foreach (var size in new[] { 100, 1000 })
        {
            Report(
                $"4-block SDP design, n = {size}", "design",
                folder.Write(new { resolvents = size, design = new { kind = "sdp", blocks = 4 } }));
        }

        foreach (var size in new[] { 1000, 10_000 })
            Report($"Malitsky-Tam, n = {size}, 100 iterations", "run", folder.Timing("malitskyTam", size, 100));
        foreach (var size in new[] { 100, 316 })
            Report($"two blocks, {size * size / 4} edges, 1000 iterations", "run", folder.Timing("twoBlock", size, 1000));
        foreach (var iterations in new[] { 10_000, 10_000_000 })
        {
            Report(
                $"n = 2, {iterations} iterations, timeline to disk", "run", folder.Timing("twoBlock", 2, iterations), "--out",
                output);
        }

        foreach (var dimension in new[] { 20_000, 200_000 })
            Report($"6 quadratics, {dimension} dimensions, 1000 iterations", "run", folder.Quadratics(6, dimension, 1000));
        foreach (var rows in new[] { 20_000, 200_000 })
            Report($"lasso, {rows} rows of 20 features, 1000 iterations", "run", folder.Lasso(rows));

        var lossy = Repository.PathOf("scenarios/lossy-wan.json");
        Report("sweep of scenarios/lossy-wan.json, 400 seeds", "sweep", lossy, "--seeds", "1..400");
        ReportOnCores("the same, 4000 seeds", "sweep", lossy, "--seeds", "1..4000");
        ReportOnCores(
            "sweep of two blocks, n = 32, 4000 iterations, 100 seeds", "sweep", folder.Timing("twoBlock", 32, 4000), "--seeds",
            "1..100");
    }

    private static void ReportOnCores(string job, params string[] arguments)
    {
        var everyCore = Report(job, arguments);
        var oneCore = Report("the same, on one core", () => Measurement.OfProductOnOneCore(arguments));
        Console.WriteLine($"On {Environment.ProcessorCount} cores it is {oneCore / everyCore:F2} times as fast as on one.");
    }

    private static double Report(string job, params string[] arguments) => Report(job, () => Measurement.OfProduct(arguments));

    /// <summary>Prints the median of three runs.</summary>
    private static double Report(string job, Func<Measurement> run)
    {
        var median = Enumerable.Range(0, 3).Select(_ => run()).OrderBy(one => one.Seconds).ElementAt(1);
        Console.WriteLine($"{job,-58} {median.Seconds,7:F2} {median.PeakMegabytes,6:F0}");
        return median.Seconds;
    }
}
