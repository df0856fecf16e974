using System.Net.ServerSentEvents;
using System.Runtime.CompilerServices;
using System.Text.Json;
using ActorSplit;
using ActorSplit.Hosting;
using ActorSplit.Scenarios;

namespace ScenarioServer;

/// <summary>A run as server-sent events: any number of "progress", and then one "result" or "error". Each holds JSON.</summary>
internal static class RunEvents
{
    public static async IAsyncEnumerable<SseItem<string>> Of(RunHandle run, [EnumeratorCancellation] CancellationToken callerLeft)
    {
        await foreach (var report in run.WatchAsync(callerLeft))
            yield return Event("progress", new { run.Id, report.Stage, report.Detail, report.Fraction });
        yield return await OutcomeOf(run);
    }

    private static async Task<SseItem<string>> OutcomeOf(RunHandle run)
    {
        try
        {
            return new SseItem<string>(ResultFile.ToJson(await run.Completion), "result");
        }
        catch (Exception failure)
        {
            // Only these are worded for the scenario's author. The server's log has the others, under the run's id.
            var isForCaller = failure is InputException or NoDesignException or SolverException or OperationCanceledException;
            return Event("error", new { run.Id, Error = isForCaller ? failure.Message : "The server could not make the run." });
        }
    }

    private static SseItem<string> Event(string type, object data) =>
        new(JsonSerializer.Serialize(data, JsonSerializerOptions.Web), type);
}
