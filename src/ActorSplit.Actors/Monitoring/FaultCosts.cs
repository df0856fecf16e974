namespace ActorSplit.Actors;

/// <summary>The time that faults cost, measured by playing the same iterations again without them, as timing runs.</summary>
/// <param name="Total">Against a run with no faults.</param>
/// <param name="ByFault">Against a run without that one fault; null where that run cannot finish or was not made.</param>
internal sealed record FaultCosts(Duration? Total, Duration?[] ByFault)
{
    /// <summary>The most messages that the runs for single faults may take together.</summary>
    private const long MessageBudget = 5_000_000;

    private const int MostFaults = 32;

    public static FaultCosts? Measure(Run run, Action<Run> play)
    {
        // A fault that stalls a run has cost it everything, not the little that its complete iterations show.
        if (run.Faults?.All is not { } faults
            || run.Monitor is { Tally.Iterations: 0 } or { Status: RunStatus.Interrupted or RunStatus.Stalled })
        {
            return null;
        }

        var total = LostAgainst(null);
        var isAffordable = faults.Count <= MostFaults && faults.Count * run.Monitor.Tally.Messages <= MessageBudget;
        return new FaultCosts(total, faults.Count == 1 ? [total] : [.. faults.Select(CostOf)]);

        Duration? CostOf(ScheduledFault fault, int index) =>
            !fault.Fired ? Duration.Zero : isAffordable ? LostAgainst(index) : null;

        Duration? LostAgainst(int? omitted)
        {
            var other = run.TimingRunWithout(omitted);
            try
            {
                play(other);
            }
            catch (OperationCanceledException)
            {
                // The simulator has stopped, which must not cost the run its result.
                return null;
            }

            return other.Monitor.Status == RunStatus.Completed
                ? new Duration(run.Monitor.Tally.Time - other.Monitor.Tally.Time)
                : null;
        }
    }
}
