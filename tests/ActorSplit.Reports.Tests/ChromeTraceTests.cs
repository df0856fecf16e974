using System.Text.Json;

namespace ActorSplit.Reports.Tests;

/// <summary>Reads trace.json by the rules of the Trace Event Format, as Perfetto does.</summary>
public class ChromeTraceTests
{
    [Fact]
    public async Task Slices_nest_and_every_flow_joins_two_of_them()
    {
        using var folder = new TemporaryFolder();
        var scenario = Examples.Ring(5, 20, """
            "network": { "latency": { "distribution": "uniform", "min": 0, "max": 3 } },
            "faults": [{ "kind": "loss", "rate": 0.2, "until": 90 }, { "kind": "duplicate", "rate": 0.3, "from": 20 }]
            """);
        var run = await Examples.ReportAsync(scenario, folder);
        using var trace = JsonDocument.Parse(File.ReadAllText(folder.PathOf("trace.json")));
        var events = trace.RootElement.GetProperty("traceEvents").EnumerateArray().ToLookup(e => e.GetProperty("ph").GetString());

        Assert.Equal(["M", "X", "s", "f", "i", "b", "e"], events.Select(phase => phase.Key));
        Assert.Equal(
            run.Resolvents,
            events["M"].Where(e => Text(e, "name") == "thread_name").Select(e => Text(e.GetProperty("args"), "name")));

        // Microseconds, one slice per evaluation, and none overlapping on a track.
        var slices = events["X"].Select(
            e => (Track: Number(e, "tid"), Start: Number(e, "ts"), End: Number(e, "ts") + Number(e, "dur"))).ToList();
        Assert.Equal(100, slices.Count);
        Assert.All(slices.Zip(run.Trace.Evaluations), pair =>
        {
            Assert.Equal(pair.Second.Resolvent + 1, pair.First.Track);
            Assert.Equal(1000 * pair.Second.Start.Milliseconds, (double)pair.First.Start, 0.001);
            Assert.Equal(1000 * pair.Second.End.Milliseconds, (double)pair.First.End, 0.001);
        });
        Assert.All(slices.Zip(slices.Skip(5)), pair => Assert.True(pair.First.End <= pair.Second.Start));

        // The two ends of a flow share id, name and category, and each binds to the slice around it.
        var ends = events["f"].ToDictionary(Identity);
        Assert.All(events["s"], start => Assert.True(Number(start, "ts") <= Number(ends[Identity(start)], "ts")));
        Assert.All(events["f"], end => Assert.Equal("e", Text(end, "bp")));
        Assert.All(events["s"].Concat(events["f"]), e =>
            Assert.Single(slices, slice =>
                slice.Track == Number(e, "tid") && slice.Start <= Number(e, "ts") && Number(e, "ts") < slice.End));

        // Only the last iteration's four messages backwards along W have no evaluation to end in.
        Assert.Equal(run.Messages - 4, events["s"].Count());
        Assert.Equal(events["b"].Select(Identity), events["e"].Select(Identity));
    }

    private static (decimal, string?, string?) Identity(JsonElement e) => (Number(e, "id"), Text(e, "name"), Text(e, "cat"));

    private static decimal Number(JsonElement element, string name) => element.GetProperty(name).GetDecimal();

    private static string? Text(JsonElement element, string name) => element.GetProperty(name).GetString();
}
