using System.Text.Json.Nodes;
using ActorSplit.Design;
using ActorSplit.Scenarios;
using MathNet.Numerics.LinearAlgebra;
using static ActorSplit.Cli.Figures;

namespace ActorSplit.Cli;

/// <summary>Shows a certificate to a person, or as JSON that holds all that is needed to check it elsewhere.</summary>
internal sealed class CertificateView(Analysis analysis, Certificate certificate)
{
    private readonly CertificateCheck _check = certificate.Check();
    private readonly WorstCase _worst = certificate.FindWorstCase();

    public void Show(Screen screen)
    {
        var scenario = analysis.Scenario;
        screen.Lead(
            scenario.Name,
            $"One iteration multiplies the squared distance in {Word(certificate.Form)} by at most {Tau(certificate.Tau)}.",
            _check.Holds && certificate.Tau < 1);
        screen.Facts(
            ("tuning", $"step {Number(certificate.Gamma)}, scale {Number(analysis.Tuning.Scale)}"),
            ("check", $"{(_check.Holds ? "holds" : "fails")}: the least eigenvalue is {Small(_check.LeastEigenvalue)}, "
                + $"and rounding allows {Small(-_check.Tolerance)}"),
            ("worst case", $"attains {Tau(_worst.Ratio)} in dimension {_worst.X.ColumnCount}; --json gives it"));
        screen.Table(["resolvent", "mu", "lipschitz", "phi", "lambda"], 1, certificate.Classes.Select((known, i) => new[]
        {
            scenario.NameOf(i), Number(known.Mu), known.Lipschitz is { } bound ? Number(bound) : None,
            Number(certificate.MonotonicityMultipliers[i]), Number(certificate.LipschitzMultipliers[i]),
        }));
        screen.Notes(analysis.Notes.Concat(scenario.Notes));
        screen.Warnings(analysis.Tuning.Warnings);
    }

    public string ToJson() => new JsonObject
    {
        ["version"] = 1,
        ["name"] = analysis.Scenario.Name,
        ["form"] = Word(certificate.Form),
        ["scale"] = analysis.Tuning.Scale,
        ["contraction"] = new JsonObject { ["tau"] = certificate.Tau, ["gamma"] = certificate.Gamma },
        ["resolvents"] = new JsonArray([.. certificate.Classes.Select((known, i) => new JsonObject
        {
            ["name"] = analysis.Scenario.NameOf(i),
            ["mu"] = known.Mu,
            ["lipschitz"] = known.Lipschitz,
            ["gradient"] = known.Gradient,
            ["phi"] = certificate.MonotonicityMultipliers[i],
            ["lambda"] = certificate.LipschitzMultipliers[i],
        })]),
        ["check"] = new JsonObject
        {
            ["holds"] = _check.Holds,
            ["leastEigenvalue"] = _check.LeastEigenvalue,
            ["tolerance"] = _check.Tolerance,
        },
        ["worstCase"] = new JsonObject
        {
            ["ratio"] = _worst.Ratio,
            ["v"] = Rows(_worst.V),
            ["x"] = Rows(_worst.X),
            ["operatorValues"] = Rows(_worst.OperatorValues),
        },
        ["notes"] = analysis.Notes.ToJsonArray(),
        ["warnings"] = analysis.Tuning.Warnings.ToJsonArray(),
        ["design"] = JsonNode.Parse(DesignFile.ToJson(analysis.Design)),
    }.ToText() + "\n";

    private static JsonArray Rows(Matrix<double> matrix) =>
        [.. matrix.EnumerateRows().Select(row => new JsonArray([.. row.Select(entry => JsonValue.Create(entry))]))];
}
