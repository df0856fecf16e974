using MathNet.Numerics.LinearAlgebra;
using static ActorSplit.Cli.Tests.Invocation;

namespace ActorSplit.Cli.Tests;

public class CertifyTests
{
    private const string TwoBlocks = """
        { "resolvents": [{ "count": 6, "class": { "mu": 2, "lipschitz": 4 } }], "design": { "kind": "twoBlock" },
          "step": "optimal", "scale": 0.5 }
        """;

    [Theory]
    [InlineData("z", 3.0 / 7)]
    [InlineData("v", 0.64716)]
    public async Task What_is_printed_proves_the_factor_and_attains_it(string form, double expected)
    {
        using var folder = new TemporaryFolder();
        var call = await OfAsync("certify", folder.Write("s.json", TwoBlocks), "--set", $"form={form}", "--json");
        var json = call.Exits(0).Json;
        var (tau, gamma) = ((double)json["contraction"]!["tau"]!, (double)json["contraction"]!["gamma"]!);
        var (z, w) = (MatrixOf(json["design"]!["z"]), MatrixOf(json["design"]!["w"]));
        var identity = Matrix<double>.Build.DenseIdentity(6);
        var mean = Matrix<double>.Build.Dense(6, 6, 1.0 / 6);
        var norm = form == "z" ? (w + mean).Inverse() - mean : identity;

        // Each of these maps the pair (v, x) to its namesake.
        var (v, x) = ((identity - mean).Append(0 * identity), (0 * identity).Append(identity));
        var (a, next) = (v - (z.StrictlyLowerTriangle() + identity) * x, v - gamma * w * x);
        var proof = tau * v.Transpose() * norm * v - next.Transpose() * norm * next;
        foreach (var (i, resolvent) in json["resolvents"]!.AsArray().Index())
        {
            var (ai, xi) = (a.Row(i), x.Row(i));
            double Field(string name) => (double)resolvent![name]!;
            proof -= Field("phi") * (ai - Field("mu") * xi).OuterProduct(xi);
            proof -= Field("lambda") * (Math.Pow(Field("lipschitz"), 2) * xi.OuterProduct(xi) - ai.OuterProduct(ai));
        }

        var worst = MatrixOf(json["worstCase"]!["v"]).Stack(MatrixOf(json["worstCase"]!["x"]));
        Assert.Equal(expected, tau, 1e-5);
        Assert.True((bool)json["check"]!["holds"]!);
        Assert.InRange((proof + proof.Transpose()).Evd(Symmetricity.Symmetric).EigenValues.Real().Minimum(), -1e-9, 1e-9);
        Assert.Equal(tau, ((next * worst).Transpose() * norm * next * worst).Trace(), 1e-5);
    }

    [Fact]
    public async Task A_factor_of_one_is_shown_with_the_reason_and_saved()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("s.json", """{ "resolvents": 3, "design": { "kind": "full" } }""");

        var shown = (await OfAsync("certify", path, "--out", folder.PathOf("out"))).Exits(0).Output;

        Assert.Contains("by at most 1.", shown);
        Assert.Contains("No rate of convergence is certified", shown);
        var saved = await File.ReadAllTextAsync(folder.PathOf("out/certificate.json"));
        Assert.Equal((await OfAsync("certify", path, "--json")).Output, saved);
    }

    private static Matrix<double> MatrixOf(JsonNode? rows) =>
        Matrix<double>.Build.DenseOfRows(rows!.AsArray().Select(row => row!.AsArray().Select(entry => (double)entry!)));
}
