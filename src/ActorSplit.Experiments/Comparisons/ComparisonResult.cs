namespace ActorSplit.Experiments;

/// <summary>One design of a comparison.</summary>
/// <param name="Name">A name that no other design of the comparison has.</param>
/// <param name="Analysis">What is predicted for it, without faults.</param>
/// <param name="Run">What it did under the scenario's faults.</param>
public sealed record ComparedDesign(string Name, Analysis Analysis, RunResult Run);

/// <summary>A design that could not be tried.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Reason">Why, in the user's terms.</param>
public sealed record SkippedDesign(string Name, string Reason);

/// <summary>Several designs on one scenario.</summary>
/// <param name="Designs">Best first.</param>
/// <param name="Skipped">Those that do not fit, in the order tried.</param>
public sealed record ComparisonResult(ImmutableArray<ComparedDesign> Designs, ImmutableArray<SkippedDesign> Skipped)
{
    /// <summary>The scenario's title.</summary>
    public string? Name { get; init; }

    /// <summary>The answer in a sentence or two: which design is best, and by what measure.</summary>
    public required string Summary { get; init; }

    /// <summary>Whether it was cancelled, so that some designs were not tried.</summary>
    public bool Interrupted { get; init; }
}
