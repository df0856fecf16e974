using System.Text.Json.Nodes;
using ActorSplit.Sdp;
using static ActorSplit.Design.Tests.CertificateSamples;

namespace ActorSplit.Design.Tests;

public class CertifierTests
{
    [SharedFact]
    public void Factors_match_the_reference_cases()
    {
        var cases = JsonNode.Parse(File.ReadAllText(Repository.SharedPathOf("reference/cases.json")))!.AsArray()
            .Where(entry => (string?)entry!["group"] == "contractions").ToList();
        Assert.NotEmpty(cases);
        foreach (var entry in cases)
        {
            var scenario = entry!["scenario"]!;
            var matrices = scenario["design"]!;
            var design = SplittingDesign.FromMatrices(
                Build.DenseOfRows(Rows(matrices["z"]!)), Build.DenseOfRows(Rows(matrices["w"]!)),
                matrices["order"]!.AsArray().Select(number => (int)number! - 1));
            var classes = scenario["resolvents"]!.AsArray()
                .Select(resolvent => resolvent!["class"]!)
                .Select(bounds => new OperatorClass((double)bounds["mu"]!, (double?)bounds["lipschitz"]));
            var step = scenario["step"]!.AsValue().TryGetValue(out double given) ? given : (double?)null;
            var form = Enum.Parse<ContractionForm>((string)scenario["form"]!, ignoreCase: true);

            var certificate = Certifier.Certify(design, [.. classes], step, form);

            Assert.Equal((double)entry["expect"]!["contraction.tau"]!, certificate.Tau, 1e-6);
        }

        static IEnumerable<IEnumerable<double>> Rows(JsonNode matrix) =>
            matrix.AsArray().Select(row => row!.AsArray().Select(value => (double)value!));
    }

    [Fact]
    public void Two_blocks_contract_z_by_three_sevenths()
    {
        var design = NamedDesigns.TwoBlock(6);
        OperatorClass[] classes = [.. Enumerable.Repeat(new OperatorClass(mu: 1, lipschitz: 2), 6)];

        var certificate = Certifier.Certify(design, classes, step: null, ContractionForm.Z);
        var isProved = certificate.Check().Holds;
        var worst = certificate.FindWorstCase();

        Assert.Equal((SdpStatus.Optimal, true), (certificate.Status, isProved));
        Assert.Equal(3.0 / 7, certificate.Tau, 1e-7);
        Assert.Equal(3.0 / 7, worst.Ratio, 1e-7);
        Assert.Equal(1, certificate.Gamma, 1e-3);
    }

    [Fact]
    public void Two_blocks_contract_v_less_and_at_a_shorter_step()
    {
        var certificate = Certifier.Certify(NamedDesigns.TwoBlock(6), PaperClasses(6), null, ContractionForm.V);

        Assert.Equal(0.64716, certificate.Tau, 1e-5);
        Assert.Equal(0.78590, certificate.Gamma, 1e-3);
    }

    [Theory]
    [InlineData(ContractionForm.Z, 0.98132)]
    [InlineData(ContractionForm.V, 1.15532)]
    public void Malitsky_Tam_contracts_z_but_not_v(ContractionForm form, double tau) =>
        Assert.Equal(tau, Certifier.Certify(NamedDesigns.MalitskyTam(6), PaperClasses(6, true), 0.5, form).Tau, 1e-5);

    // Giselsson and Boyd's tight rate for Douglas-Rachford on a smooth, strongly convex function and any other.
    [Theory]
    [InlineData(1, 2, 0.7)]
    [InlineData(0.01, 100, 1)]
    [InlineData(1e-4, 10, 1.5)]
    [InlineData(0.5, 1e5, 1.9)]
    [InlineData(3, 3.000001, 1)]
    [InlineData(1e3, 1e4, 2)]
    public void Douglas_Rachford_on_a_gradient_has_its_closed_form(double mu, double lipschitz, double step)
    {
        var reflection = Math.Max((lipschitz - 1) / (lipschitz + 1), (1 - mu) / (1 + mu));
        OperatorClass[] classes = [new(mu, lipschitz, gradient: true), OperatorClass.Unrestricted];

        var certificate = Certifier.Certify(NamedDesigns.DouglasRachford(), classes, step);

        Assert.Equal(Math.Pow(1 - step / 2 + step / 2 * reflection, 2), certificate.Tau, 1e-7);
    }

    [Theory]
    [InlineData(1, 0, 1e-7)]
    [InlineData(1e-3, 0, 1e-7)]
    [InlineData(1e6, 0, 1e-7)]
    [InlineData(1, 3e-16, 1e-6)]
    [InlineData(1, 1e-12, 1e-5)]
    public void Equal_constants_give_the_factor_of_the_one_linear_map(double mu, double width, double tolerance)
    {
        var design = RandomDesign(new Random(1), 5);
        var operators = Enumerable.Repeat(Build.Dense(1, 1, mu), 5).ToArray();

        var certificate = Certifier.Certify(design, [.. operators.Select(_ => new OperatorClass(mu, mu + width))]);

        Assert.InRange(certificate.Tau - FactorAt(certificate.Gamma), -1e-12, tolerance);
        Assert.True(Math.Min(FactorAt(0.9 * certificate.Gamma), FactorAt(1.1 * certificate.Gamma)) > certificate.Tau);

        double FactorAt(double step) => LinearFactor(design, operators, step, ContractionForm.Z);
    }

    [Fact]
    public void Gradients_contract_faster_than_other_operators()
    {
        var gradients = Certifier.Certify(NamedDesigns.Full(4), [.. Enumerable.Repeat(new OperatorClass(1, 2, true), 4)]);

        Assert.True(gradients.Tau < Certifier.Certify(NamedDesigns.Full(4), PaperClasses(4)).Tau - 0.1);
    }

    [Theory]
    [InlineData(0, null, false)]
    [InlineData(1, null, false)]
    [InlineData(0, 2.0, false)]
    [InlineData(0, 2.0, true)]
    [InlineData(0, 0.0, false)]
    public void Classes_that_cannot_contract_get_a_safe_step_and_exactly_one(double mu, double? lipschitz, bool gradient)
    {
        var certificate = Certifier.Certify(
            NamedDesigns.MalitskyTam(7), [.. Enumerable.Repeat(new OperatorClass(mu, lipschitz, gradient), 7)]);

        Assert.Equal(new Contraction(1, 0.9), certificate.Contraction);
        Assert.True(certificate.Check().Holds);
        Assert.Equal(1, certificate.FindWorstCase().Ratio, 1e-6);
    }

    [Theory]
    [InlineData(1e-6, 1e7, 1 - 1e-5)]
    [InlineData(1e-12, 1e-11, 1)]
    [InlineData(1e-300, 1e300, 1)]
    [InlineData(1e200, 1e300, 1)]
    [InlineData(1, 1e10, 1)]
    public void Badly_scaled_classes_claim_no_more_than_can_be_told(double mu, double lipschitz, double least)
    {
        foreach (var step in new double?[] { null, 0.5 })
        {
            var certificate = Certifier.Certify(
                NamedDesigns.Full(5), [.. Enumerable.Repeat(new OperatorClass(mu, lipschitz), 5)], step);

            Assert.InRange(certificate.Tau, least, 1 + 1e-6);
            Assert.True(certificate.Check().Holds);
        }
    }

    [Fact]
    public void A_smaller_W_is_made_up_for_by_the_step()
    {
        var design = NamedDesigns.MalitskyTam(5);
        var expected = Certifier.Certify(design, PaperClasses(5));

        var actual = Certifier.Certify(SplittingDesign.FromMatrices(design.Z, design.W * 1e-6), PaperClasses(5));

        Assert.Equal(expected.Tau, actual.Tau, 1e-7);
        Assert.Equal(expected.Gamma, actual.Gamma * 1e-6, 1e-3);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(1e3)]
    [InlineData(1e9)]
    public void A_step_that_is_too_long_is_certified_to_expand(double step)
    {
        var certificate = Certifier.Certify(
            NamedDesigns.DouglasRachford(), [OperatorClass.Unrestricted, OperatorClass.Unrestricted], step);

        Assert.Equal(1, certificate.Tau / Math.Pow(step - 1, 2), 1e-6);
    }

    [Theory]
    [InlineData(0, 4, "step")]
    [InlineData(double.NaN, 4, "step")]
    [InlineData(double.PositiveInfinity, 4, "step")]
    [InlineData(1, 3, "classes")]
    public void Bad_arguments_are_named(double step, int classes, string place)
    {
        var error = Assert.Throws<InputException>(() => Certifier.Certify(NamedDesigns.Full(4), PaperClasses(classes), step));

        Assert.Equal(place, error.Problems[0].Place);
    }

    [Fact]
    public void A_design_too_large_for_dense_matrices_is_refused() =>
        Assert.Throws<InputException>(() => Certifier.Certify(NamedDesigns.MalitskyTam(10_000), PaperClasses(10_000)));

    [Fact]
    public void A_cancelled_certificate_stops() =>
        Assert.Throws<OperationCanceledException>(() =>
            Certifier.Certify(NamedDesigns.Full(4), PaperClasses(4), cancellationToken: new CancellationToken(canceled: true)));
}
