using ActorSplit.Actors;

namespace ActorSplit.Experiments;

/// <summary>The smallest plan so far. It changes only to one whose run has been seen to fail in the same way.</summary>
internal sealed class FailingPlan(
    Func<ImmutableArray<Fault>, Task<RunResult>> run, ImmutableArray<Fault> faults, RunResult first,
    IProgress<ProgressReport>? progress)
{
    public ImmutableArray<Fault> Faults { get; private set; } = faults;

    public RunResult Run { get; private set; } = first;

    public int Trials { get; private set; } = 1;

    public static async Task<FailingPlan> StartAsync(
        Simulator simulator, Scenario scenario, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        var options = new RunOptions { RecordTrace = false, MeasureTimeLost = false };
        return new FailingPlan(RunAsync, scenario.Faults, await RunAsync(scenario.Faults).ConfigureAwait(false), progress);

        async Task<RunResult> RunAsync(ImmutableArray<Fault> plan)
        {
            var result = await simulator.RunAsync(scenario with { Faults = plan }, options, null, cancellation)
                .ConfigureAwait(false);
            cancellation.ThrowIfCancellationRequested();
            return result;
        }
    }

    /// <summary>Runs another plan, and takes it if it fails alike.</summary>
    public async Task<bool> TryAsync(ImmutableArray<Fault> plan)
    {
        progress?.Report(
            new ProgressReport("shrink", $"{Wording.Count(Faults.Length, "fault")} left after {Wording.Count(Trials, "run")}"));
        var result = await run(plan).ConfigureAwait(false);
        Trials++;
        if (result.Succeeded || FailureOf(result) != FailureOf(Run))
            return false;

        (Faults, Run) = (plan, result);
        return true;
    }

    // A missed expectation reads "Expected ..., but ...", and only its second half depends on the run.
    private static (RunStatus Status, string? Missed) FailureOf(RunResult result) =>
        (result.Status, result.MissedExpectations.FirstOrDefault()?.Split(", but")[0]);
}
