namespace ActorSplit.Experiments;

/// <summary>What a set of runs did.</summary>
/// <param name="Runs">How many there are.</param>
/// <param name="Succeeded">How many met their goal.</param>
/// <param name="Statuses">How many ended with each status that occurs.</param>
/// <param name="Time">
/// The times, in milliseconds, of the runs that converged or completed, or null if none did. The others are left out, because
/// a run that stalls early would pass for a fast one.
/// </param>
/// <param name="Iterations">The iterations of the same runs.</param>
public sealed record SweepStatistics(
    int Runs, int Succeeded, ImmutableSortedDictionary<RunStatus, int> Statuses, SampleStatistics? Time,
    SampleStatistics? Iterations)
{
    private const double NormalQuantile = 1.959963984540054;

    /// <summary>Wilson's 95% confidence interval of the chance that a run meets its goal, or null with no runs.</summary>
    public (double Low, double High)? SuccessInterval
    {
        get
        {
            if (Runs == 0)
                return null;

            const double Square = NormalQuantile * NormalQuantile;
            var middle = (Succeeded + (Square / 2)) / (Runs + Square);
            var variance = (double)Succeeded * (Runs - Succeeded) / Runs;
            var half = NormalQuantile * Math.Sqrt(variance + (Square / 4)) / (Runs + Square);
            return (Succeeded == 0 ? 0 : middle - half, Succeeded == Runs ? 1 : middle + half);
        }
    }

    /// <summary>The statistics of any runs, such as those that share the value of one field.</summary>
    public static SweepStatistics Of(IReadOnlyCollection<SweepRun> runs)
    {
        var finished = runs.Where(run => run.Status.HasFinished());
        return new SweepStatistics(
            runs.Count, runs.Count(run => run.Succeeded), runs.CountBy(run => run.Status).ToImmutableSortedDictionary(),
            SampleStatistics.Of(finished.Select(run => run.Time.Milliseconds)),
            SampleStatistics.Of(finished.Select(run => (double)run.Iterations)));
    }
}
