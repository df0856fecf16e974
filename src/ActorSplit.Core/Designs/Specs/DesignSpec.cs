namespace ActorSplit;

/// <summary>
/// A request for a design. The design actor turns it into a <see cref="SplittingDesign"/> for a scenario's network.
/// </summary>
public abstract record DesignSpec
{
    private protected DesignSpec()
    {
    }

    /// <summary>The <c>kind</c> of a scenario file.</summary>
    public abstract string Kind { get; }

    /// <summary>
    /// Whether to replace W by the one that contracts best for this Z and the resolvents' classes (Theorem 8, ii).
    /// </summary>
    public bool OptimizeW { get; init; }

    internal virtual void Check(Checklist check)
    {
    }
}
