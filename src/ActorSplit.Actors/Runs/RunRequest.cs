using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>A caller's wish for a run, and the steps from its design to its result.</summary>
internal sealed record RunRequest(
    Scenario Scenario, RunOptions Options, TuningCache Tunings, IProgress<ProgressReport>? Progress, CancellationToken Cancellation)
{
    private readonly TaskCompletionSource<RunResult> _result = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<RunResult> Result => _result.Task;

    public void Complete(RunResult? result, Exception? failure) =>
        _ = result is null ? _result.TrySetException(failure!) : _result.TrySetResult(result);

    /// <summary>Tunes, runs and sums up, all on the calling thread.</summary>
    public RunResult Play(DesignResult design, ActorSystem system, Spawner spawn, Func<Scenario, SplittingDesign, DesignResult?> reroute)
    {
        var tuning = Tunings.For(Scenario, design, Progress, Cancellation);
        var faults = RandomFaults.Expand(Scenario, design.Design);
        var run = new Run(new RunPlan(Scenario), design, tuning, Options, faults.IsEmpty ? null : new FaultInjector(faults, Scenario.Size), reroute);
        PlayVirtual(run, Progress);
        var cost = Options.MeasureTimeLost ? FaultCosts.Measure(run, other => PlayVirtual(other, null)) : null;
        return RunResults.Of(run, cost, Cancellation);

        void PlayVirtual(Run played, IProgress<ProgressReport>? progress)
        {
            using var stage = new VirtualStage(played, system, spawn);
            stage.PlayToEnd(progress, Cancellation);
        }
    }
}
