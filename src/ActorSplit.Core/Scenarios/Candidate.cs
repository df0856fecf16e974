namespace ActorSplit;

/// <summary>A design for a comparison to try.</summary>
/// <param name="Design">The design.</param>
/// <param name="Name">What the ranking calls it, or null for a name made from its kind.</param>
public sealed record Candidate(DesignSpec Design, string? Name = null);
