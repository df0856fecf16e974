namespace ActorSplit.Experiments;

/// <summary>Says what a sweep found.</summary>
internal static class SweepSummary
{
    private const int MostWarnings = 10;

    public static string Describe(SweepStatistics all, int planned, bool isInterrupted)
    {
        var lead = isInterrupted ? Invariant($"Interrupted after {all.Runs:N0} of {planned:N0} runs. ") : "";
        if (all.Runs == 0)
            return lead.TrimEnd();

        var statuses = string.Join(", ", all.Statuses.Select(pair => Invariant($"{pair.Value:N0} {Wording.Of(pair.Key)}")));
        var goal = Invariant($"{all.Succeeded:N0} of {Wording.Count(all.Runs, "run")} met the goal ({statuses}).");
        return all.Time is { } time
            ? $"{lead}{goal} The median time is {new Duration(time.P50)}, and 95% end within {new Duration(time.P95)}."
            : lead + goal;
    }

    /// <summary>The runs' commonest warnings, and one of the sweep's own if its seeds changed nothing.</summary>
    public static ImmutableArray<string> Warnings(ImmutableArray<SweepRun> runs, IEnumerable<SweepRun[]> cells)
    {
        var warnings = runs.SelectMany(run => run.Warnings.Distinct()).CountBy(warning => warning)
            .OrderByDescending(pair => pair.Value).Take(MostWarnings)
            .Select(pair => pair.Value == runs.Length ? pair.Key : $"In {pair.Value} of {runs.Length} runs: {pair.Key}")
            .ToList();
        var repeated = cells.Where(cell => cell.Length > 1).ToList();
        if (repeated.Count > 0 && repeated.All(cell => cell.All(run => run.TraceHash == cell[0].TraceHash)))
            warnings.Add("Every seed gave the same run. Seeds matter only with random delays or faults.");
        return [.. warnings];
    }
}
