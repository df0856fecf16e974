using System.Text.Json.Nodes;

namespace ActorSplit.Design.Tests.Spectral;

public class ReferenceDesignTests
{
    [SharedFact]
    public void Every_reference_design_has_its_value_or_is_refused()
    {
        var cases = JsonNode.Parse(File.ReadAllText(Repository.SharedPathOf("reference/cases.json")))!.AsArray()
            .Where(entry => (string?)entry!["group"] == "designs")
            .ToList();

        Assert.NotEmpty(cases);
        Assert.All(cases, entry =>
        {
            var (scenario, tolerance) = (ScenarioOf(entry!["scenario"]!), (double)entry["tolerance"]!);
            switch (entry["expect"]!["objectiveValue"])
            {
                case null:
                    Assert.Throws<NoDesignException>(() => Designer.Design(scenario));
                    break;
                case JsonObject bound:
                    Assert.InRange(Designer.Design(scenario).ObjectiveValue!.Value, 0, (double)bound["atMost"]! + tolerance);
                    break;
                case var value:
                    Assert.Equal((double)value, Designer.Design(scenario).ObjectiveValue!.Value, tolerance / 10);
                    break;
            }
        });
    }

    private static Scenario ScenarioOf(JsonNode scenario)
    {
        var design = scenario["design"]!;
        var spec = new SdpSpec
        {
            Objective = Enum.Parse<SpectralObjective>((string?)design["objective"] ?? "minResistance", ignoreCase: true),
            Blocks = (int?)(design["blocks"] as JsonValue),
            BlockSizes = [.. (design["blocks"] as JsonArray)?.GetValues<int>() ?? []],
            Connectivity = (double?)design["connectivity"],
        };
        var links = scenario["network"]?["links"]!.AsArray()
            .Select(link => ((int)link!["between"]![0]! - 1, (int)link["between"]![1]! - 1));
        return Networks.Of((int)scenario["resolvents"]!, spec, links);
    }
}
