using static ActorSplit.Cli.Figures;

namespace ActorSplit.Cli;

/// <summary>Shows predictions to a person.</summary>
internal static class AnalysisView
{
    private const int MostLinks = 5;

    public static void Show(Screen screen, Analysis analysis)
    {
        var (scenario, design, timing, tuning) = analysis;
        var outlook = analysis is { IterationsToTarget: { } iterations, TimeToTarget: { } time }
            ? $"A contraction to {Number(scenario.Target)} is certified within {Count(iterations)} iterations, or {time}."
            : "No rate of convergence is certified.";
        screen.Lead(scenario.Name, $"An iteration takes {timing.CycleTime}. {outlook}");
        screen.Facts(
            ("cycle time", $"{timing.CycleTime}{AtLeast(timing.CycleTimeBound)}"),
            ("critical cycle", Cycle(scenario, timing.CriticalCycle) + (timing.IsBandwidthBound ? ", by its bandwidth" : "")),
            ("first iteration", $"{timing.FirstIterationTime}{AtLeast(timing.FirstIterationBound)}"),
            ("contraction", tuning.Contraction is { } rate ? $"{Tau(rate.Tau)} per iteration in {Word(scenario.Form)}" : null),
            ("tuning", $"step {Number(tuning.Step)}, scale {Number(tuning.Scale)}"),
            ("design", $"{DesignView.Describe(design)} ({Word(design.Status)})"),
            ("bound", DesignView.Bound(design)),
            ("advice", timing.Advise().Describe(scenario)));
        TimelineView.Show(screen, scenario, Schedule(analysis));
        screen.Table(["tightest links", "slack"], 1, timing.LinkSlacks().Take(MostLinks).Select(link => new[]
        {
            $"{scenario.NameOf(link.First)} ↔ {scenario.NameOf(link.Second)}",
            $"{(link.IsExact ? "" : "at least ")}{link.Slack}",
        }));
        screen.Notes(design.Notes.Concat(analysis.Notes).Concat(scenario.Notes).Except(tuning.Warnings));
        screen.Warnings(tuning.Warnings);
    }

    private static string AtLeast(Duration? bound) => bound is null ? "" : $" (Proposition 4's lower bound is {bound})";

    private static IEnumerable<Evaluation> Schedule(Analysis analysis) =>
        from starts in analysis.Timing.StartTimes().Take(TimelineView.Iterations).Index()
        from start in starts.Item.Index()
        let end = start.Item.Milliseconds + analysis.Scenario.Resolvents[start.Index].Compute.Mean.Milliseconds
        select new Evaluation(starts.Index, start.Index, start.Item, new Duration(end), null);
}
