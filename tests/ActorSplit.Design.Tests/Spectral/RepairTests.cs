using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Design.Tests.Spectral;

public class RepairTests
{
    [Fact]
    public void The_papers_rounded_example_is_refused_as_printed_and_repaired_on_request()
    {
        var (z, w) = (Cluster(2, 2, 0.56, 0.88, 1.44), Cluster(1.86, 1.33, 0.52, 0.83, 0.81));
        var printed = new MatricesSpec(z, w) { Order = [5, 4, 3, 2, 1, 0] };

        var refusal = Assert.Throws<InputException>(() => Networks.Design(6, printed, Networks.TwoTriangles));
        var repaired = Networks.Design(6, printed with { Repair = true }, Networks.TwoTriangles);

        Assert.Equal("design.w", refusal.Problems.Single().Place);
        Assert.Equal<int>(printed.Order, repaired.Design.Order);
        Assert.Equal(7, repaired.Design.Edges.Length);

        // Two rows of W sum to -0.01, and least squares over the bridge, the sides and the far edges gives this.
        Assert.Equal(0.01 / Math.Sqrt(1.4), Distance(repaired.Design, z, w), 1e-8);
        Assert.Contains("and W by 0.00845", repaired.Notes.Single(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public void Rounded_designs_are_repaired_to_no_further_than_their_originals(int digits)
    {
        SplittingDesign[] originals =
        [
            NamedDesigns.Full(7), NamedDesigns.Ryu(12), NamedDesigns.BlockMalitskyTam(12, 4),
            Networks.Design(11, new SdpSpec { BlockSizes = [3, 3, 2, 3], Objective = SpectralObjective.MinSlem }).Design,
        ];
        Assert.All(originals, original =>
        {
            var z = original.Z.Map(entry => Math.Round(entry, digits));
            var w = original.W.Map(entry => Math.Round(entry, digits));

            var repaired = Networks.Design(original.Size, new MatricesSpec(z, w) { Repair = true }).Design;

            SplittingDesign.FromMatrices(repaired.Z, repaired.W);
            Assert.Equal(2, repaired.Diagonal);
            Assert.Equal(EdgesOf(original), EdgesOf(repaired));
            Assert.InRange(Distance(repaired, z, w), 1e-9, Distance(original, z, w) + 1e-8);
        });
    }

    [Fact]
    public void The_nearest_design_to_too_large_a_W_is_known_for_two_resolvents()
    {
        var z = NamedDesigns.DouglasRachford().Z;

        var repaired = Networks.Design(2, new MatricesSpec(z, 1.5 * z) { Repair = true });

        Assert.Equal(-2, repaired.Design.Edges.Single().W, 1e-8);
        Assert.Contains(
            "W by 2 in the Frobenius norm, and no entry by more than 1.", repaired.Notes.Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_valid_design_is_not_moved()
    {
        var ryu = NamedDesigns.Ryu(4);

        Assert.Equal<DesignEdge>(ryu.Edges, Networks.Design(4, new MatricesSpec(ryu.Z, ryu.W) { Repair = true }).Design.Edges);
    }

    [Fact]
    public void Edges_that_admit_no_design_cannot_be_repaired()
    {
        var ring = NamedDesigns.MalitskyTam(5);

        Assert.Throws<NoDesignException>(() => Networks.Design(5, new MatricesSpec(ring.W, ring.W) { Repair = true }));
        Assert.Throws<NoDesignException>(() => Networks.Design(5, new MatricesSpec(ring.Z, 0 * ring.W) { Repair = true }));
        Assert.Throws<InputException>(() => Networks.Design(5, new MatricesSpec(double.NaN * ring.Z, ring.W) { Repair = true }));
    }

    /// <summary>A matrix of (21): two triangles, each with one corner on the bridge.</summary>
    private static Matrix<double> Cluster(double cornerDiagonal, double diagonal, double side, double bridge, double far)
    {
        var matrix = Matrix<double>.Build.DenseDiagonal(6, 6, index => index % 3 == 0 ? cornerDiagonal : diagonal);
        foreach (var (first, second) in Networks.TwoTriangles)
            matrix[first, second] = matrix[second, first] = -(second % 3 == 0 ? bridge : first % 3 == 0 ? side : far);
        return matrix;
    }

    private static double Distance(SplittingDesign design, Matrix<double> z, Matrix<double> w) =>
        double.Hypot((design.Z - z).FrobeniusNorm(), (design.W - w).FrobeniusNorm());

    private static IEnumerable<(int, int, bool, bool)> EdgesOf(SplittingDesign design) =>
        design.Edges.Select(edge => (edge.First, edge.Second, edge.Z != 0, edge.W != 0));
}
