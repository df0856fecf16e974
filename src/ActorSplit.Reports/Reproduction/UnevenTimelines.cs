namespace ActorSplit.Reports;

/// <summary>Figure 5: block designs against the least iteration time, on a mix of slow and fast machines.</summary>
internal static class UnevenTimelines
{
    private const int Iterations = 12;

    public static async Task<Outcome> ComputeAsync(Lab lab)
    {
        (string Name, DesignSpec Design)[] designs =
        [
            ("6 blocks", new SdpSpec { Blocks = 6 }), ("3 blocks", new SdpSpec { Blocks = 3 }),
            ("2 blocks", new SdpSpec { Blocks = 2 }),
            ("Least iteration time", new MinIterationTimeSpec { Method = IterationTimeMethod.Misdp }),
        ];
        var runs = await lab.EachAsync(designs, one => one.Name, async one =>
        {
            var scenario = Lab.Problem(one.Design, [2, 32, 32, 32, 2, 2]) with
            {
                Network = new Network(Delay.FromMilliseconds(0.5)),
            };
            return (one.Name, Run: await lab.RunAsync(scenario, Iterations).ConfigureAwait(false));
        }).ConfigureAwait(false);

        var (fastest, blocks) = (runs[^1].Run, runs[..^1]);
        var ratios = blocks.ConvertAll(one => one.Run.CycleTime.Milliseconds / fastest.CycleTime.Milliseconds);
        var done = blocks.ConvertAll(one =>
            one.Run.History.Count(sample => sample.Iterations > 0 && sample.Time.Milliseconds <= fastest.Time.Milliseconds));
        Claim[] claims =
        [
            new("Each block design takes almost twice the least possible time per iteration.", ratios.Min() > 1.75,
                $"Their cycle times are {string.Join(", ", blocks.Select(one => one.Run.CycleTime))}, "
                    + $"against {fastest.CycleTime}."),
            new("The MISDP's design completes more iterations in the same time.", done.Max() < Iterations,
                $"By {fastest.Time} it completes {Iterations}, and they complete {string.Join(", ", done)}."),
        ];
        var titled = runs.ConvertAll(one => ($"{one.Name}: {one.Run.CycleTime} per iteration", one.Run));
        return new Outcome(
            "The paper gives no times, so these are our choice: "
                + "resolvents 2 to 4 take 32 ms, the others 2 ms, and every link 0.5 ms. "
                + "As in the paper, that puts a slow resolvent into adjacent blocks of every block design.",
            [.. TimelineChart.SideBySide("", titled, fastest.Time.Milliseconds)
                .Select((plot, index) => plot with { Id = Outcome.Panel(index) })],
            ["design", "iteration", "resolvent", "start", "end"],
            runs.SelectMany(one => one.Run.Trace.Evaluations, (one, evaluation) =>
                (object?[])[one.Name, .. ClusterTimeline.RowOf(evaluation)]),
            claims);
    }
}
