namespace ActorSplit;

/// <summary>Which formulation finds the least iteration time.</summary>
public enum IterationTimeMethod
{
    /// <summary>The MILP (33), in which every edge of W is an edge of Z.</summary>
    Milp,

    /// <summary>The MISDP (31), over all valid designs.</summary>
    Misdp,
}

/// <summary>The design with the least time per iteration.</summary>
public sealed record MinIterationTimeSpec : SearchSpec
{
    /// <inheritdoc/>
    public override string Kind => "minIterationTime";

    /// <summary>The formulation.</summary>
    public IterationTimeMethod Method { get; init; }

    /// <summary>The fewest edges of W at each resolvent.</summary>
    public int MinWDegree { get; init; } = 1;

    /// <summary>Minimise the end of so many iterations, or the cycle time when null.</summary>
    public int? Horizon { get; init; }

    /// <summary>Whether the order of evaluation is chosen too.</summary>
    public bool Reorder { get; init; }

    /// <summary>What the weights on the chosen pattern optimise.</summary>
    public SpectralObjective Objective { get; init; }

    /// <summary>The least Fiedler value c of W, or null for the default, which the MILP lowers to fit its pattern.</summary>
    public double? Connectivity { get; init; }

    internal override void Check(Checklist check)
    {
        base.Check(check);
        check.AtLeast("minWDegree", MinWDegree, 0);
        check.AtLeast("horizon", Horizon, 1);
        check.Positive("connectivity", Connectivity);
    }
}
