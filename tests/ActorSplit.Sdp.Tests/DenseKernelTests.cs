using ActorSplit.Sdp.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Sdp.Tests;

public class DenseKernelTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 48)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Products_of_windows_match_MathNet_on_every_instruction_set(int seed)
    {
        var random = new Random(seed);
        var (rows, columns, depth) = (random.Next(1, 110), random.Next(1, 60), random.Next(1, 300));
        var form = (ProductForm)(seed / 2 % 8);
        Matrix<double> left = Random(rows, depth), right = Random(depth, columns), expected = Random(rows + 2, columns + 2);
        var a = DenseMatrix.From(form.HasFlag(ProductForm.TransposeLeft) ? left.Transpose() : left);
        var b = DenseMatrix.From(form.HasFlag(ProductForm.TransposeRight) ? right.Transpose() : right);
        var whole = DenseMatrix.From(expected);
        expected.SetSubMatrix(1, 1, expected.SubMatrix(1, rows, 1, columns) - 2 * left * right);

        if (seed % 2 == 0)
            new BlockedProduct<PortableLanes>(whole.Slice(1, 1, rows, columns), -2, a, b, form).Run();
        else
            new BlockedProduct<WideLanes>(whole.Slice(1, 1, rows, columns), -2, a, b, form).Run();

        var error = whole.ToMatrix() - expected;
        Assert.Equal(0, (form.HasFlag(ProductForm.Upper) ? error.UpperTriangle() : error).FrobeniusNorm(), 1e-10);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(23)]
    [InlineData(128)]
    [InlineData(517)]
    public void Cholesky_factors_solves_and_inverts(int size)
    {
        var matrix = PositiveDefinite(size);
        DenseMatrix factor = DenseMatrix.From(matrix.UpperTriangle()), inverse = new(size, size);
        var right = Random(size, 1).Column(0);
        var solution = right.ToArray();

        Assert.True(Cholesky.TryFactor(factor));
        Cholesky.Solve(factor, solution);
        Cholesky.Invert(factor, inverse, new DenseMatrix(size, size));

        Assert.Equal(0, (matrix * Vector<double>.Build.Dense(solution) - right).L2Norm(), 1e-11);
        Assert.Equal(0, (matrix * (inverse.ToMatrix() * right) - right).L2Norm(), 1e-11);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void Cholesky_refuses_a_matrix_that_is_not_positive_definite(double lastDiagonal)
    {
        var matrix = DenseMatrix.From(PositiveDefinite(70));
        matrix[69, 69] = lastDiagonal;

        Assert.False(Cholesky.TryFactor(matrix));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(45)]
    public void Eigenvalues_match_MathNet(int size)
    {
        var matrix = Random(size, size) + Random(size, size).Transpose();

        var values = Vector<double>.Build.Dense(Eigenvalues.Of(DenseMatrix.From(matrix)));

        Assert.Equal(0, (values - matrix.Evd(Symmetricity.Symmetric).EigenValues.Real()).InfinityNorm(), 1e-12);
    }

    [Fact]
    public void A_threaded_product_has_the_bits_of_its_bands_taken_in_turn()
    {
        DenseMatrix a = DenseMatrix.From(Random(384, 300)), b = DenseMatrix.From(Random(300, 240)), whole = new(384, 240);
        var byBands = whole.Clone();

        Products.Multiply(whole, a, b);
        for (var top = 0; top < 384; top += 96)
            Products.Multiply(byBands.Slice(top, 0, 96, 240), a.Slice(top, 0, 96, 300), b);

        Assert.Equal(byBands.ToMatrix(), whole.ToMatrix());
    }

    private static Matrix<double> Random(int rows, int columns) =>
        Matrix<double>.Build.Random(rows, columns, rows + 1000 * columns);

    private static Matrix<double> PositiveDefinite(int size) =>
        Random(size, size) + Random(size, size).Transpose() + Matrix<double>.Build.DenseDiagonal(size, 5 + 4 * Math.Sqrt(size));
}
