using static ActorSplit.Design.Tests.CertificateSamples;

namespace ActorSplit.Design.Tests;

public class BestWTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_nearby_W_contracts_faster(int seed)
    {
        var random = new Random(seed);
        var (design, classes) = (RandomDesign(random, 5), RandomClasses(random, 5));

        var (tuned, certificate) = Certifier.OptimizeW(design, classes);

        Assert.Equal(design.Z, tuned.Z);
        Assert.Equal(design.Order.AsEnumerable(), tuned.Order);
        Assert.True(certificate.Tau < Certifier.Certify(design, classes, null, ContractionForm.V).Tau - 1e-3);
        for (var trial = 0; trial < 20; trial++)
        {
            var edge = Edge(5, trial % 5, (trial + random.Next(1, 5)) % 5) * (random.Next(2) == 0 ? 0.005 : -0.005);
            var nearby = SplittingDesign.FromMatrices(tuned.Z, (tuned.W + edge) / 2, tuned.Order);
            Assert.True(Certifier.Certify(nearby, classes, null, ContractionForm.V).Tau > certificate.Tau - 1e-7);
        }
    }

    [Fact]
    public void Only_allowed_links_are_used_and_W_just_fits_under_Z()
    {
        var design = NamedDesigns.TwoBlock(6);

        var (tuned, certificate) = Certifier.OptimizeW(design, PaperClasses(6), (first, second) => first < 3 && second >= 3);

        Assert.All(tuned.Edges, edge => Assert.True(edge.First < 3 && edge.Second >= 3));
        Assert.InRange(certificate.Tau, Certifier.OptimizeW(design, PaperClasses(6)).Certificate.Tau - 1e-7, 0.64717);
        Assert.Throws<InputException>(() => SplittingDesign.FromMatrices(tuned.Z, tuned.W * 1.001));
    }

    [Fact]
    public void The_design_is_kept_when_no_W_contracts()
    {
        var design = NamedDesigns.Full(4);

        Assert.Same(design, Certifier.OptimizeW(design, [.. Enumerable.Repeat(OperatorClass.Unrestricted, 4)]).Design);
        Assert.Same(design, Certifier.OptimizeW(design, PaperClasses(4), (first, second) => first / 2 == second / 2).Design);
    }
}
