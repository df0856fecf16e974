using System.Runtime.CompilerServices;
using ActorSplit.Design;

namespace ActorSplit.Actors;

/// <summary>
/// The last tuning of each living design, so that the seeds of a sweep do not each search for the same step and scale.
/// </summary>
internal sealed class TuningCache
{
    private readonly ConditionalWeakTable<DesignResult, Entry> _entries = [];

    public Tuning For(
        Scenario scenario, DesignResult design, IProgress<ProgressReport>? progress, CancellationToken cancellationToken)
    {
        var problem = scenario with { Seed = 0, Faults = [] };
        if (_entries.TryGetValue(design, out var last) && last.Problem == problem)
            return last.Tuning;

        if (problem.Step is { Value: null } || problem.Scale.Value is null)
            progress?.Report(new ProgressReport("tune", "choosing the step and scale"));
        var tuning = Tuner.Tune(problem, design, cancellationToken);
        _entries.AddOrUpdate(design, new Entry(problem, tuning));
        return tuning;
    }

    private sealed record Entry(Scenario Problem, Tuning Tuning);
}
