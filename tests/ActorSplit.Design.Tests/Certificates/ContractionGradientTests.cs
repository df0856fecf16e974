using MathNet.Numerics.LinearAlgebra;
using static ActorSplit.Design.Tests.CertificateSamples;

namespace ActorSplit.Design.Tests;

public class ContractionGradientTests
{
    [Theory]
    [InlineData(1, ContractionForm.Z, null)]
    [InlineData(2, ContractionForm.Z, 0.6)]
    [InlineData(3, ContractionForm.V, null)]
    [InlineData(4, ContractionForm.V, 0.6)]
    [InlineData(5, ContractionForm.Z, null)]
    public void Derivatives_match_central_differences(int seed, ContractionForm form, double? step)
    {
        const double change = 1e-3;
        var random = new Random(seed);
        var (design, classes) = (RandomDesign(random, 6), RandomClasses(random, 6));

        // Alternate signs around a cycle keep the diagonal of Z.
        var cycle = Edge(6, 0, 1) - Edge(6, 1, 2) + Edge(6, 2, 4) - Edge(6, 4, 0);

        var (contraction, z, w) = ContractionGradient.Evaluate(design, classes, step, form, tolerance: 1e-7)!;

        Assert.Equal(Tau(design.Z, design.W), contraction.Tau, 1e-6);
        Assert.Equal(
            (Tau(design.Z + change * cycle, design.W) - Tau(design.Z - change * cycle, design.W)) / (2 * change),
            z[0, 1] - z[1, 2] + z[2, 4] - z[4, 0], 3e-4);
        Assert.Equal(
            (Tau(design.Z, design.W + change * Edge(6, 1, 3)) - Tau(design.Z, design.W - change * Edge(6, 1, 3))) / (2 * change),
            w[1, 3], 3e-4);

        double Tau(Matrix<double> z, Matrix<double> w) =>
            Certifier.Certify(SplittingDesign.FromMatrices(z, w, design.Order), classes, step, form).Tau;
    }
}
