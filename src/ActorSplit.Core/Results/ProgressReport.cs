namespace ActorSplit;

/// <summary>How far a long piece of work has come.</summary>
/// <param name="Stage">What is being done, such as "design", "tune" or "run".</param>
/// <param name="Detail">A short line for a person.</param>
public sealed record ProgressReport(string Stage, string Detail)
{
    /// <summary>The share that is done, in [0, 1], where it is known.</summary>
    public double? Fraction { get; init; }

    /// <summary>In a run, its latest state.</summary>
    public IterationSample? Sample { get; init; }
}
