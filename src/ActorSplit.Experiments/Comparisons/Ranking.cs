namespace ActorSplit.Experiments;

/// <summary>Orders designs by their time to a solution, taken from the best evidence that each has.</summary>
internal static class Ranking
{
    private enum Evidence
    {
        Converged,
        Certified,
        TimeAlone,
        Unfinished,
        Broken,
    }

    /// <summary>
    /// Best first. Of designs that tie, the one with fewer messages leads, and then the one that was tried first.
    /// </summary>
    public static ImmutableArray<ComparedDesign> Sort(IEnumerable<ComparedDesign> designs) =>
        [.. designs.OrderBy(ScoreOf).ThenBy(design => design.Run.Messages)];

    /// <summary>Says who won, by what measure, and how far behind the scenario's own design is.</summary>
    public static string Describe(ImmutableArray<ComparedDesign> ranked, DesignSpec own)
    {
        if (ranked.IsEmpty)
            return "No design was tried to the end.";

        var best = ranked[0];
        var (evidence, score) = ScoreOf(best);
        var lead = $"{best.Name} is the best of {Wording.Count(ranked.Length, "design")}";
        var verdict = evidence switch
        {
            Evidence.Converged => $"{lead}: it converged in {best.Run.Time}.",
            Evidence.Certified => Invariant($"{lead}: its certificate reaches the target in {new Duration(score)}")
                + (best.Analysis.Scenario.Faults.IsEmpty ? "." : ", at the pace that it kept under the faults."),
            Evidence.TimeAlone => Invariant($"{lead}: {best.Run.Iterations:N0} iterations took {best.Run.Time}. ")
                + "No contraction is certified, so this ranks the time per iteration, not the time to a solution.",
            _ => $"None of {Wording.Count(ranked.Length, "design")} reached a solution; {best.Name} came nearest.",
        };

        var mine = ranked.FirstOrDefault(design => ReferenceEquals(design.Analysis.Scenario.Design, own));
        return mine is not null && evidence <= Evidence.TimeAlone && ScoreOf(mine) is var (kind, time) && kind == evidence
            && score > 0 && time >= 1.005 * score
                ? Invariant($"{verdict} The scenario's own design, {mine.Name}, takes {time / score:0.##} times as long.")
                : verdict;
    }

    private static (Evidence Evidence, double Score) ScoreOf(ComparedDesign design) => design.Run.Status switch
    {
        RunStatus.Converged => (Evidence.Converged, design.Run.Time.Milliseconds),
        RunStatus.Completed when design.Analysis.TimeToTarget is { } time =>
            (Evidence.Certified, time.Milliseconds * Slowdown(design)),
        RunStatus.Completed => (Evidence.TimeAlone, design.Run.Time.Milliseconds),
        RunStatus.Limit => (Evidence.Unfinished, design.Run.Estimate?.Residual ?? double.PositiveInfinity),
        _ => (Evidence.Broken, -design.Run.Iterations),
    };

    private static double Slowdown(ComparedDesign design) =>
        design.Analysis.Scenario.Faults.IsEmpty || design.Run.PredictedTime == Duration.Zero
            ? 1
            : design.Run.Time.Milliseconds / design.Run.PredictedTime.Milliseconds;
}
