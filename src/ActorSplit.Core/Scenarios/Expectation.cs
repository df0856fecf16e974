using System.Collections.Immutable;
using static System.FormattableString;

namespace ActorSplit;

/// <summary>An inclusive range, open where a bound is null.</summary>
/// <param name="AtLeast">The lower bound.</param>
/// <param name="AtMost">The upper bound.</param>
public sealed record Bounds(double? AtLeast = null, double? AtMost = null);

/// <summary>What a run must achieve, which makes a scenario a test.</summary>
public sealed record Expectation
{
    /// <summary>The statuses that pass, or empty for converged and completed.</summary>
    public ImmutableArray<RunStatus> Status { get; init; } = [];

    /// <summary>Bounds on the run's time, in milliseconds.</summary>
    public Bounds? Time { get; init; }

    /// <summary>Bounds on the iterations.</summary>
    public Bounds? Iterations { get; init; }

    /// <summary>Bounds on the objective.</summary>
    public Bounds? Objective { get; init; }

    /// <summary>One sentence for each expectation that the result misses.</summary>
    internal IEnumerable<string> MissedBy(RunResult result)
    {
        var passing = Status.IsEmpty ? [RunStatus.Converged, RunStatus.Completed] : Status;
        var wanted = string.Join(" or ", passing.Select(status => Wording.Of(status)));
        if (!passing.Contains(result.Status))
            yield return $"Expected the status {wanted}, but it is {Wording.Of(result.Status)}.";

        foreach (var (name, bounds, value) in new[]
        {
            ("time", Time, result.Time.Milliseconds), ("iterations", Iterations, result.Iterations),
            ("objective", Objective, result.Objective),
        })
        {
            var found = value is null ? "there is none" : Invariant($"it is {value}");
            if (bounds?.AtLeast is { } least && !(value >= least))
                yield return Invariant($"Expected {name} of at least {least}, but {found}.");
            if (bounds?.AtMost is { } most && !(value <= most))
                yield return Invariant($"Expected {name} of at most {most}, but {found}.");
        }
    }

    internal void Check(Checklist check)
    {
        foreach (var (name, bounds) in new[] { ("time", Time), ("iterations", Iterations), ("objective", Objective) })
        {
            if (bounds?.AtLeast > bounds?.AtMost)
                check.Add(name, "atLeast is above atMost, so no run can pass", "Swap them");
        }
    }
}
