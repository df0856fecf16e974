using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Core.Tests;

public sealed class SplittingDesignTests
{
    private const string Triangle = "2 -1 -1; -1 2 -1; -1 -1 2";
    private const string Path = "1 -1 0; -1 2 -1; 0 -1 1";

    [Theory]
    [InlineData(Triangle, "1.25 -1 0; -1 2 -1; 0 -1 1", "(13b), W 1 = 0, fails by 0.25 in row 1")]
    [InlineData(Triangle, "1 -1 0; -1 1 0; 0 0 0", "(13c) fails: lambda_2(W) is 0")]
    [InlineData(Triangle, "0 -1 1; -1 2 -1; 1 -1 0", "(13c), lambda_2(W) > 0, fails by 1")]
    [InlineData(Triangle, "1.5 -1.5 0; -1.5 3 -1.5; 0 -1.5 1.5", "(13d), Z - W positive semidefinite, fails by 1.5")]
    [InlineData("2 -1 -0.5; -1 2 -1; -0.5 -1 2", Path, "(13e), Z 1 = 0, fails by 0.5")]
    [InlineData("2 -1 -1; -1 2.5 -1.5; -1 -1.5 2.5", Path, "(13f), a constant diagonal, fails by 0.5")]
    [InlineData("4 -2 -2; -2 4 -2; -2 -2 4", Path, "(13g) fails: the diagonal is 4")]
    [InlineData("2 -1 -1; -0.5 2 -1; -1 -1 2", Path, "(13i), symmetry, fails by 0.5")]
    public void A_refusal_names_the_constraint_and_the_amount(string z, string w, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => SplittingDesign.FromMatrices(Parse(z), Parse(w))).Message);

    [Fact]
    public void The_named_designs_are_the_papers()
    {
        Check(NamedDesigns.DouglasRachford(), "2 -2; -2 2", "1 -1; -1 1");
        Check(NamedDesigns.Ryu(3), Triangle, "1 0 -1; 0 1 -1; -1 -1 2");
        Check(NamedDesigns.Full(3), Triangle, Triangle);
        Check(NamedDesigns.MalitskyTam(3), Triangle, Path);
        const string Blocks = "2 0 -1 -1; 0 2 -1 -1; -1 -1 2 0; -1 -1 0 2";
        Check(NamedDesigns.TwoBlock(4), Blocks, Blocks);
        Check(NamedDesigns.BlockMalitskyTam(4, 2), Blocks, "1 0 -.5 -.5; 0 1 -.5 -.5; -.5 -.5 1 0; -.5 -.5 0 1");

        var (ring, halves) = (NamedDesigns.MalitskyTam(4), Parse(".5 .5; .5 .5"));
        var offDiagonal = ring.Z - (2 * Matrix<double>.Build.DenseIdentity(4));
        Assert.Equal(
            offDiagonal.KroneckerProduct(halves) + (2 * Matrix<double>.Build.DenseIdentity(8)),
            NamedDesigns.BlockMalitskyTam(8, 4).Z);
        Assert.Throws<NoDesignException>(() => NamedDesigns.TwoBlock(5));

        static void Check(SplittingDesign design, string z, string w) => Assert.Equal((Parse(z), Parse(w)), (design.Z, design.W));
    }

    [Fact]
    public void L_gives_Z_and_every_factor_gives_W() => Seeded.ForAll(60, random =>
    {
        var design = RandomScenarios.Design(random, random.Next(2, 12), 0.5 + (3 * random.NextDouble()));
        var (l, size) = (design.L, design.Size);

        Assert.True(((2 * Matrix<double>.Build.DenseIdentity(size)) - l - l.Transpose() - design.Z).FrobeniusNorm() < 1e-12);
        var inOrder = Matrix<double>.Build.Dense(size, size, (row, column) => l[design.Order[row], design.Order[column]]);
        Assert.Equal(0, inOrder.StrictlyUpperTriangle().FrobeniusNorm());
        foreach (var lifting in new[] { Lifting.Edges, Lifting.Cholesky, Lifting.Eigen })
        {
            var m = design.Factor(lifting);
            Assert.True((m.TransposeThisAndMultiply(m) - design.W).FrobeniusNorm() < 1e-12);
            Assert.Equal(lifting == Lifting.Edges ? design.Edges.Count(edge => edge.W != 0) : size - 1, m.RowCount);
        }
    });

    [Fact]
    public void The_Cholesky_factor_of_a_star_has_no_fill() =>
        Assert.Equal(18, NamedDesigns.Ryu(10).Factor(Lifting.Cholesky).Enumerate().Count(entry => entry != 0));

    private static Matrix<double> Parse(string rows) => Matrix<double>.Build.DenseOfRows(
        rows.Split("; ").Select(row => row.Split(' ').Select(entry => double.Parse(entry, CultureInfo.InvariantCulture))));
}
