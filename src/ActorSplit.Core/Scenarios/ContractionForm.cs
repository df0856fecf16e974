namespace ActorSplit;

/// <summary>The norm that a contraction factor is in.</summary>
public enum ContractionForm
{
    /// <summary>That of z in iteration (11): Theorem 7.</summary>
    Z,

    /// <summary>That of v in iteration (12): Theorem 8.</summary>
    V,
}
