using System.Text.Json;
using ActorSplit.Actors;
using ActorSplit.Scenarios;

namespace ActorSplit.Reports.Tests;

/// <summary>Scenarios whose reports the tests read.</summary>
internal static class Examples
{
    /// <summary>Names that a page, a plot, Graphviz, a spreadsheet or a terminal would obey if they could.</summary>
    public static string[] HostileNames { get; } =
        ["</script><b>=1+1", "<img src=x onerror=f()>", "\"];x_{1}\\N &lt; %{y}", "=cmd|'/c'\u001b[2J\uffff\u202e東京"];

    /// <summary>Two blocks of two that take 10 ms, with links of 1 ms: an iteration takes 22 ms.</summary>
    public static Scenario Hostile { get; } = ScenarioFile.Parse($$"""
        {
          "name": {{Name(0)}},
          "resolvents": [{{string.Join(',', Enumerable.Range(0, 4).Select(Quadratic))}}],
          "design": { "kind": "twoBlock" },
          "faults": [{ "kind": "latency", "name": {{Name(1)}}, "add": 5, "between": [1, 3], "from": 40, "until": 60 }]
        }
        """);

    /// <summary>A ring that only keeps time, followed by any further fields.</summary>
    public static Scenario Ring(int size, int iterations, string more = "") => ScenarioFile.Parse($$"""
        { "resolvents": {{size}}, "design": { "kind": "malitskyTam" }, "stop": { "iterations": {{iterations}} }, {{more}} }
        """);

    public static async Task<RunResult> RunAsync(Scenario scenario, RunOptions? options = null)
    {
        await using var simulator = new Simulator();
        return await simulator.RunAsync(scenario, options);
    }

    /// <summary>Runs the scenario and writes its report.</summary>
    public static async Task<RunResult> ReportAsync(Scenario scenario, TemporaryFolder folder, Contraction? certified = null)
    {
        var run = await RunAsync(scenario);
        Assert.Equal(folder.PathOf("report.html"), Report.Write(folder.Root, scenario, run, certified));
        return run;
    }

    private static string Name(int index) => JsonSerializer.Serialize(HostileNames[index]);

    private static string Quadratic(int index) =>
        $$"""{ "name": {{Name(index)}}, "compute": 10, "operator": { "kind": "quadratic", "center": {{index}} } }""";
}
