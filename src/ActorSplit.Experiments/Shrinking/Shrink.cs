using ActorSplit.Actors;

namespace ActorSplit.Experiments;

/// <summary>Finds the fewest, then the shortest and mildest, faults that make a scenario fail as its whole plan does.</summary>
public static class Shrink
{
    /// <summary>
    /// Shrinks the scenario's faults. Two runs fail alike when they have the same status and the first expectation that they
    /// miss is the same. Cancellation after the first run returns the smallest failing plan so far.
    /// </summary>
    /// <exception cref="InputException">The scenario is not valid.</exception>
    /// <exception cref="NoDesignException">Its design does not exist.</exception>
    public static async Task<ShrinkResult> RunAsync(
        Simulator simulator, Scenario scenario, IProgress<ProgressReport>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var design = await simulator.DesignAsync(scenario, progress, cancellationToken).ConfigureAwait(false);
        var original = scenario with
        {
            // A search that its time limit cuts short might find another design when the shrunk scenario is run.
            Design = scenario.Design is SearchSpec ? new SavedSpec(design) : scenario.Design,
            Faults = RandomFaults.Expand(scenario, design.Design),
        };
        var plan = await FailingPlan.StartAsync(simulator, original, progress, cancellationToken).ConfigureAwait(false);
        ShrinkStatus status;
        try
        {
            status = plan.Run.Succeeded ? ShrinkStatus.Passes : await MinimiseAsync(plan, design.Design).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            status = ShrinkStatus.Interrupted;
        }

        return new ShrinkResult(status, original with { Faults = plan.Faults }, plan.Run, original.Faults.Length, plan.Trials);
    }

    private static async Task<ShrinkStatus> MinimiseAsync(FailingPlan plan, SplittingDesign design)
    {
        if (plan.Faults.IsEmpty || await plan.TryAsync([]).ConfigureAwait(false))
            return ShrinkStatus.FailsWithoutFaults;

        await FaultRemoval.MinimiseAsync(plan).ConfigureAwait(false);
        int before;
        do
        {
            before = plan.Faults.Length;
            for (var index = 0; index < before; index++)
                await new FaultSoftener(plan, index).SoftenAsync(design).ConfigureAwait(false);

            // Softening moves the run's events, which can leave a fault idle.
            await FaultRemoval.MinimiseAsync(plan).ConfigureAwait(false);
        }
        while (plan.Faults.Length < before);
        return ShrinkStatus.Shrunk;
    }
}
