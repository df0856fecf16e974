using MathNet.Numerics.LinearAlgebra;
using static ActorSplit.Core.Tests.OperatorChecks;

namespace ActorSplit.Core.Tests;

/// <summary>Each problem is built backwards from its answer: p = x + scale A's, for slopes s of the loss at A x.</summary>
public sealed class DataLossTests
{
    [Theory]
    [InlineData("leastSquares")]
    [InlineData("logistic")]
    [InlineData("huber")]
    [InlineData("hinge")]
    [InlineData("absolute")]
    [InlineData("quantile")]
    public void A_planted_answer_is_found_on_wide_tall_singular_and_badly_scaled_data(string kind)
    {
        Assert.All(Enumerable.Range(0, 1000), seed =>
        {
            var sampler = new OperatorSampler(seed);
            var a = Features(sampler);
            var x = sampler.Point(a.ColumnCount, sampler.OneOf(0, 0.01, 2, 2)).AsVector();
            var rows = Enumerable.Range(0, a.RowCount).Select(i => Plant(kind, a, i, x, sampler)).ToArray();
            var scale = sampler.PowerOfTen(-6, 4);
            var point = x + (scale * a.TransposeThisAndMultiply(rows.Select(row => row.Slope).ToArray().AsVector()));
            var data = new DataSet(a, rows.Select(row => row.Target));
            var loss = OperatorCatalog.Find(kind)!;

            var found = loss.Create([data, .. new object?[loss.Fields.Length - 1]]).At(point.AsArray(), scale);

            // The problem itself is rounded: p by the size of its terms, which the resolvent never magnifies, and the targets by
            // the size of A x, which the rows on their corners magnify by their condition.
            var terms = x.L2Norm() + (scale * a.FrobeniusNorm() * Math.Max(1, rows.Max(row => Math.Abs(row.Slope))));
            var corners = a.EnumerateRows().Where((_, i) => rows[i].OnCorner).SelectMany(row => row).ToArray();
            var magnifier = kind is "leastSquares" or "huber" ? scale * a.FrobeniusNorm()
                : 1 / LeastSingularValue(corners, a.ColumnCount);
            AssertNear(x.AsArray(), found, (1e-12 * terms) + (1e-14 * magnifier * a.FrobeniusNorm() * x.L2Norm()));
        });
    }

    [Fact]
    public void Wide_least_squares_never_forms_a_square_of_the_dimension()
    {
        var sampler = new OperatorSampler(3);
        var (a, b) = (sampler.Table(3, 60_000), sampler.Point(3));

        var x = Operators.LeastSquares(new DataSet(a, b)).At(new double[60_000]).AsVector();

        AssertNear(x.AsArray(), a.TransposeThisAndMultiply(b.AsVector() - (a * x)).AsArray(), 1e-10);
    }

    [Fact]
    public void The_quantile_loss_of_a_constant_finds_that_quantile()
    {
        var data = new DataSet(Matrix<double>.Build.Dense(9, 1, 1), [9, 1, 8, 2, 7, 3, 6, 4, 5]);

        AssertNear([7], Operators.Quantile(data, 0.75).At([0], 1000));
    }

    [Fact]
    public void Logistic_loss_does_not_overflow_on_large_margins()
    {
        var loss = Operators.Logistic(new DataSet(Rows([1], [1]), [1, -1]));

        Assert.Equal(5000, loss.Value([5000]));
        AssertNear([4999], loss.At([5000]));
    }

    private static double LeastSingularValue(double[] rows, int length)
    {
        var zero = 1e-13 * SpanMath.Norm(rows);
        JacobiRotations.Orthogonalise(rows, length);
        return rows.Chunk(length).Select(row => SpanMath.Norm(row)).Where(value => value > zero).Append(double.MaxValue).Min();
    }

    private static Matrix<double> Features(OperatorSampler sampler)
    {
        var a = sampler.Table(sampler.OneOf(1, 3, 8, 60), sampler.OneOf(1, 2, 5, 12));
        if (sampler.OneOf(true, false, false))
            a = a.Stack(a).Append(a.Stack(a));
        var spread = sampler.OneOf(0, 0, 3);
        return a * Matrix<double>.Build.Diagonal(a.ColumnCount, a.ColumnCount, _ => sampler.PowerOfTen(-spread, spread));
    }

    /// <summary>A target and a slope for one row. A third of the rows of a kinked loss sit exactly on their corner.</summary>
    private static (double Target, double Slope, bool OnCorner) Plant(
        string kind, Matrix<double> a, int row, Vector<double> x, OperatorSampler sampler)
    {
        var prediction = a.Row(row) * x;
        var residual = sampler.OneOf(0, 1, -1) * sampler.PowerOfTen(-3, 1);
        var share = residual == 0 ? sampler.OneOf(0, 1, sampler.PowerOfTen(-1, 0)) : residual > 0 ? 1 : 0;
        var label = prediction > 0 ? 1 : -1;
        if (kind == "hinge" && residual == 0 && Math.Abs(prediction) > 0.01)
        {
            a.SetRow(row, a.Row(row) / Math.Abs(prediction));
            return (label, -label * share, true);
        }

        label *= sampler.OneOf(1, 1, -1);
        return kind switch
        {
            "leastSquares" => (prediction - residual, residual, false),
            "huber" => (prediction - residual, Math.Clamp(residual, -1, 1), false),
            "absolute" => (prediction - residual, (2 * share) - 1, residual == 0),
            "quantile" => (prediction - residual, share - 0.5, residual == 0),
            "logistic" => (label, -label / (1 + Math.Exp(label * prediction)), false),
            _ => (label, label * prediction < 1 ? -label : 0, false),
        };
    }
}
