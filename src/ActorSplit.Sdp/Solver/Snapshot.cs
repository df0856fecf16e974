using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Solver;

/// <summary>A copy of an iterate. The multipliers are those of the blocks, then one row for the linear inequalities.</summary>
internal sealed record Snapshot(double[] Variables, DenseMatrix[] Multipliers, double[] EqualityMultipliers, Progress Progress)
{
    /// <summary>Copies an iterate, into the storage of an earlier snapshot if there is one.</summary>
    public static Snapshot Of(Iterate iterate, Snapshot? recycled)
    {
        var multipliers = recycled?.Multipliers ?? Array.ConvertAll(iterate.Cones, cone => cone.Multiplier.Clone());
        for (var k = 0; k < multipliers.Length; k++)
            iterate.Cones[k].Multiplier.CopyTo(multipliers[k]);
        var equalityMultipliers = iterate.Equalities.Multipliers(iterate.Excess);
        Vectors.Scale(equalityMultipliers, -1, equalityMultipliers);
        return new Snapshot([.. iterate.Variables], multipliers, equalityMultipliers, iterate.Progress);
    }

    public SdpOutcome ToOutcome(SdpStatus status, int iterations, double? objective = null) => new()
    {
        Status = status,
        Iterations = iterations,
        Variables = Variables,
        Objective = objective ?? Progress.Objective,
        DualObjective = objective ?? Progress.DualObjective,
        RelativeGap = Progress.Gap,
        PrimalResidual = Progress.PrimalResidual,
        DualResidual = Progress.DualResidual,
        Blocks = Multipliers[..^1],
        InequalityMultipliers = Multipliers[^1].Row(0).ToArray(),
        EqualityMultipliers = EqualityMultipliers,
    };
}
