using ActorSplit.Sdp.Model;

namespace ActorSplit.Sdp.Solver;

/// <summary>
/// Asks by how much every inequality must be relaxed before all can hold. Path following can jam on an infeasible problem
/// before its multipliers form a ray; this problem always has an interior, and a positive answer's multipliers are that ray.
/// </summary>
internal static class FeasibilityTest
{
    /// <summary>The relaxation must exceed its own error by this factor.</summary>
    private const double Margin = 100;

    /// <summary>The proof that a problem is infeasible, or null if none is found.</summary>
    public static SdpOutcome? Disprove(SdpProblem problem, SdpOptions options, SdpOutcome failed, CancellationToken cancellation)
    {
        var outcome = new InteriorPoint(Relax(problem), options with { StartScale = null }, cancellation).Run();
        var error = Math.Max(options.Tolerance, Math.Max(outcome.RelativeGap, outcome.DualResidual));
        if (outcome.Status is not (SdpStatus.Optimal or SdpStatus.NearOptimal) || outcome.DualObjective < Margin * error)
            return null;

        var scale = 1 / outcome.DualObjective;
        return new SdpOutcome
        {
            Status = SdpStatus.Infeasible,
            Iterations = failed.Iterations + outcome.Iterations,
            Variables = new double[problem.VariableCount],
            Objective = double.PositiveInfinity,
            DualObjective = double.PositiveInfinity,
            RelativeGap = failed.RelativeGap,
            PrimalResidual = failed.PrimalResidual,
            DualResidual = failed.DualResidual,
            Blocks = [.. outcome.Blocks.Select(block => block.Times(scale))],
            InequalityMultipliers = [.. outcome.InequalityMultipliers.SkipLast(1).Select(value => scale * value)],
            EqualityMultipliers = [.. outcome.EqualityMultipliers.Select(value => scale * value)],
        };
    }

    private static SdpProblem Relax(SdpProblem problem)
    {
        var relaxed = new SdpProblem();
        relaxed.Costs.AddRange(new double[problem.VariableCount]);
        relaxed.Equalities.AddRange(problem.Equalities);
        var slack = relaxed.AddVariable(1);
        foreach (var block in problem.Blocks)
        {
            var copy = relaxed.AddBlock(block.Size);
            copy.Vectors.AddRange(block.Vectors);
            copy.Terms.AddRange(block.Terms);
            for (var i = 0; i < block.Size; i++)
                copy.AddEntry(slack, i, i, 1);
        }

        foreach (var ((indices, values), constant) in problem.Inequalities)
            relaxed.Inequalities.Add(new LinearRow(new SparseVector([.. indices, slack], [.. values, 1]), constant));
        relaxed.AddInequality([(slack, 1)], -1);
        return relaxed;
    }
}
