using ActorSplit.Actors;

namespace ActorSplit.Reports;

/// <summary>What an experiment works with: the simulator, the effort, progress and cancellation.</summary>
internal sealed class Lab(Simulator simulator, bool isFull, Action<double, string> report, CancellationToken cancellationToken)
{
    private static readonly OperatorClass Strong = new(1, 2);

    public bool IsFull => isFull;

    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>
    /// The paper's classes at the best step: every operator has mu = 1 and l = 2, but for one that may be unrestricted.
    /// </summary>
    public static Scenario Problem(DesignSpec design, IReadOnlyList<double> compute, int? unrestricted = null) => new()
    {
        Resolvents =
        [
            .. compute.Select((time, index) => new Resolvent
            {
                Compute = Delay.FromMilliseconds(time),
                Class = index == unrestricted ? OperatorClass.Unrestricted : Strong,
            }),
        ],
        Design = design,
        Step = Tunable.Optimal,
    };

    public static Scenario Problem(DesignSpec design, int size, int? unrestricted = null) =>
        Problem(design, [.. Enumerable.Repeat(1.0, size)], unrestricted);

    public Task<DesignResult> DesignAsync(Scenario scenario) => simulator.DesignAsync(scenario, null, cancellationToken);

    public Task<Analysis> AnalyzeAsync(Scenario scenario) => simulator.AnalyzeAsync(scenario, null, cancellationToken);

    /// <summary>A timing run of so many iterations.</summary>
    public Task<RunResult> RunAsync(Scenario scenario, int iterations) =>
        simulator.RunAsync(scenario with { Step = null, Stop = new StopRule(iterations) }, null, null, cancellationToken);

    /// <summary>Works through the cases in order. What a cancelled search or run returns early is never taken for data.</summary>
    public async Task<List<TResult>> EachAsync<TCase, TResult>(
        IEnumerable<TCase> cases, Func<TCase, string> describe, Func<TCase, Task<TResult>> compute)
    {
        var (all, results) = (cases.ToList(), new List<TResult>());
        foreach (var one in all)
        {
            report((double)results.Count / all.Count, describe(one));
            results.Add(await compute(one).ConfigureAwait(false));
            cancellationToken.ThrowIfCancellationRequested();
        }

        return results;
    }
}
