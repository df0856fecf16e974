namespace ActorSplit;

/// <summary>The design with the fewest edges in Z and W: the MISDP (22).</summary>
public sealed record SparsestSpec : SearchSpec
{
    /// <inheritdoc/>
    public override string Kind => "sparsest";

    /// <summary>The least Fiedler value c of W, or null for the default.</summary>
    public double? Connectivity { get; init; }

    internal override void Check(Checklist check)
    {
        base.Check(check);
        check.Positive("connectivity", Connectivity);
    }
}
