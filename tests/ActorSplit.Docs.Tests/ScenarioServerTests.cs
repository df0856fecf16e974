using System.Net;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using ActorSplit.Scenarios;

namespace ActorSplit.Docs.Tests;

public sealed class ScenarioServerTests(ScenarioServerFixture server) : IClassFixture<ScenarioServerFixture>
{
    private static readonly string Request = File.ReadAllText(Repository.PathOf("docs/samples/ScenarioServer/request.json"));

    [Fact]
    public async Task It_streams_progress_and_then_the_result()
    {
        using var response = await PostAsync(Request);

        var events = await (await EventsOfAsync(response)).ToListAsync();

        Assert.Equal(["progress", "result"], events.Select(one => one.EventType).Distinct());
        Assert.Equal(2, ResultFile.Parse(events[^1].Data).Solution[0], 1e-6);
        Assert.DoesNotContain(events, one => one.Data.Contains(Repository.Root, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Progress_comes_during_a_run_which_fills_the_server_until_its_caller_leaves()
    {
        using (var endless = await PostAsync(
            """{ "resolvents": 2, "design": { "kind": "full" }, "stop": { "iterations": 1000000000000 } }"""))
        {
            await using var events = (await EventsOfAsync(endless)).GetAsyncEnumerator();
            do
                Assert.True(await events.MoveNextAsync());
            while ((string?)JsonNode.Parse(events.Current.Data)!["stage"] != "run");

            using var refused = await PostAsync(Request);
            Assert.Equal(HttpStatusCode.TooManyRequests, refused.StatusCode);
            Assert.Equal("Degraded", await server.Client.GetStringAsync("/health"));
        }

        await server.AwaitLogAsync("ended as Interrupted");
        Assert.Equal("Healthy", await server.Client.GetStringAsync("/health"));
    }

    [Fact]
    public async Task A_design_that_does_not_exist_is_an_error_event()
    {
        using var response = await PostAsync("""{ "resolvents": 3, "design": { "kind": "douglasRachford" } }""");

        var last = await (await EventsOfAsync(response)).LastAsync();

        Assert.Equal("error", last.EventType);
        Assert.Matches("splits 2 resolvents, not 3", last.Data);
    }

    [Theory]
    [InlineData("../request.json", "outside the folder")]
    [InlineData("../no-such-file.csv", "outside the folder")]
    [InlineData("no-such-file.csv", "does not exist")]
    public async Task It_reads_only_its_data_folder_and_does_not_say_where_that_is(string file, string refusal)
    {
        var asDesign = $$"""{ "resolvents": 2, "design": { "kind": "file", "path": "{{file}}" } }""";
        foreach (var scenario in new[] { Request.Replace("line.csv", file, StringComparison.Ordinal), asDesign })
        {
            using var response = await PostAsync(scenario);

            var detail = (string?)JsonNode.Parse(await response.Content.ReadAsStringAsync())!["detail"];
            Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
            Assert.Matches(refusal, detail);
            Assert.DoesNotContain(Repository.Root, detail, StringComparison.Ordinal);
        }
    }

    private static async Task<IAsyncEnumerable<SseItem<string>>> EventsOfAsync(HttpResponseMessage response) =>
        SseParser.Create(await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync()).EnumerateAsync();

    private Task<HttpResponseMessage> PostAsync(string scenario) => server.Client.SendAsync(
        new HttpRequestMessage(HttpMethod.Post, "/runs") { Content = new StringContent(scenario) },
            HttpCompletionOption.ResponseHeadersRead);
}
