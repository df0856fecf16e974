using System.Text.Json;
using ActorSplit.Scenarios;

namespace ActorSplit.Experiments;

/// <summary>Writes what shrinking found.</summary>
public static class ShrinkFile
{
    /// <summary>The indented JSON, ending with a line feed. Its <c>faults</c> are spelled as in a scenario.</summary>
    /// <param name="result">The result.</param>
    /// <param name="scenarioPath">Where the shrunk scenario is saved, if it is.</param>
    /// <exception cref="InputException">The plan holds a fault of your own, which has no spelling.</exception>
    public static string ToJson(ShrinkResult result, string? scenarioPath = null) =>
        JsonFields.Document(result.Scenario.Name, result.Summary, json =>
        {
            json.WriteString("status", Wording.Of(result.Status));
            json.WriteString("scenario", scenarioPath);
            json.WriteNumber("originalFaults", result.OriginalFaults);
            json.WriteNumber("trials", result.Trials);
            json.WritePropertyName("faults");
            WriteFaults(json, result.Scenario);
            json.Object("run", result.Run, run =>
            {
                json.WriteString("status", Wording.Of(run.Status));
                json.WriteNumber("iterations", run.Iterations);
                json.Number("time", run.Time.Milliseconds);
                json.WriteString("traceHash", run.TraceHash);
                json.Texts("missedExpectations", run.MissedExpectations);
            });
        });

    /// <summary>The faults that remain, each as one line of a scenario.</summary>
    /// <exception cref="InputException">The plan holds a fault of your own, which has no spelling.</exception>
    public static ImmutableArray<string> FaultLines(ShrinkResult result)
    {
        using var faults = JsonDocument.Parse(Writing.ToText(json => WriteFaults(json, result.Scenario)));
        return
        [
            .. faults.RootElement.EnumerateArray()
                .Select(fault => string.Join(' ', fault.GetRawText().Split('\n', StringSplitOptions.TrimEntries))),
        ];
    }

    private static void WriteFaults(Utf8JsonWriter json, Scenario scenario)
    {
        var roster = new Roster([.. scenario.Resolvents.Select(resolvent => resolvent.Name)]);
        new Writing(json) { OmitsDefaults = true, Roster = roster }.List(scenario.Faults, FaultCodec.Fault.Write);
    }
}
