using ActorSplit.Sdp.Model;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Sdp.Tests;

/// <summary>Checks outcomes against their definitions, with MathNet's arithmetic and none of the solver's.</summary>
internal sealed class DenseProblem(SdpProblem problem)
{
    private const double Tolerance = 1e-6;

    private readonly Vector<double> _costs = Vector<double>.Build.DenseOfEnumerable(problem.Costs);

    public void AssertOptimal(SdpOutcome outcome)
    {
        Assert.Equal(SdpStatus.Optimal, outcome.Status);
        AssertFeasible(outcome.Variables, constants: 1);
        var (coefficients, constants) = WeighByMultipliers(outcome);
        Assert.Equal(0, (coefficients - _costs).L2Norm(), Tolerance * (1 + _costs.L2Norm()));
        Assert.Equal(outcome.Objective, Cost(outcome.Variables), 1e-10 * (1 + Math.Abs(outcome.Objective)));
        Assert.Equal(outcome.Objective, -constants, Tolerance * (1 + Math.Abs(outcome.Objective)));
    }

    public void AssertInfeasible(SdpOutcome outcome)
    {
        Assert.Equal(SdpStatus.Infeasible, outcome.Status);
        var (coefficients, constants) = WeighByMultipliers(outcome);
        Assert.Equal(0, coefficients.L2Norm(), Tolerance);
        Assert.Equal(-1, constants, Tolerance);
    }

    public void AssertUnbounded(SdpOutcome outcome)
    {
        Assert.Equal(SdpStatus.Unbounded, outcome.Status);
        AssertFeasible(outcome.Variables, constants: 0);
        Assert.Equal(-1, Cost(outcome.Variables), Tolerance);
    }

    private static void AssertSemidefinite(Matrix<double> matrix) =>
        Assert.True(matrix.Evd(Symmetricity.Symmetric).EigenValues[0].Real > -Tolerance);

    private static Vector<double> Expand(SparseVector vector, int size) =>
        Vector<double>.Build.DenseOfIndexed(size, vector.Indices.Zip(vector.Values));

    private static IEnumerable<(int Row, int Column, double Value)> Entries(LmiBlock block, Term term) =>
        from left in block.Vectors[term.U].Indices.Zip(block.Vectors[term.U].Values)
        from right in block.Vectors[term.V].Indices.Zip(block.Vectors[term.V].Values)
        select (left.First, right.First, term.Weight * left.Second * right.Second);

    private double Cost(IReadOnlyList<double> y) => _costs.Zip(y, (cost, value) => cost * value).Sum();

    private void AssertFeasible(IReadOnlyList<double> y, double constants)
    {
        foreach (var block in problem.Blocks)
        {
            var sum = Matrix<double>.Build.Dense(block.Size, block.Size);
            foreach (var term in block.Terms)
            {
                foreach (var (row, column, value) in Entries(block, term))
                    sum[row, column] += value * (term.Variable == SdpProblem.Constant ? constants : y[term.Variable]);
            }

            AssertSemidefinite((sum + sum.Transpose()) / 2);
        }

        Assert.All(problem.Inequalities, row => Assert.True(ValueOf(row) > -Tolerance));
        Assert.All(problem.Equalities, row => Assert.Equal(0, ValueOf(row), 1e-9));

        double ValueOf(LinearRow row) =>
            Expand(row.Coefficients, y.Count) * Vector<double>.Build.DenseOfEnumerable(y) + constants * row.Constant;
    }

    private (Vector<double> Coefficients, double Constants) WeighByMultipliers(SdpOutcome outcome)
    {
        var (coefficients, constants) = (Vector<double>.Build.Dense(_costs.Count), 0.0);
        foreach (var block in problem.Blocks)
        {
            var multiplier = outcome.BlockMultiplier(block.Index);
            AssertSemidefinite(multiplier);
            foreach (var term in block.Terms)
            {
                var product = Entries(block, term).Sum(entry => entry.Value * multiplier[entry.Row, entry.Column]);
                if (term.Variable == SdpProblem.Constant)
                    constants += product;
                else
                    coefficients[term.Variable] += product;
            }
        }

        Assert.All(outcome.InequalityMultipliers, multiplier => Assert.True(multiplier >= 0));
        var rows = problem.Inequalities.Zip(outcome.InequalityMultipliers)
            .Concat(problem.Equalities.Zip(outcome.EqualityMultipliers));
        foreach (var (row, multiplier) in rows)
        {
            coefficients += multiplier * Expand(row.Coefficients, _costs.Count);
            constants += multiplier * row.Constant;
        }

        return (coefficients, constants);
    }
}
