using System.Globalization;
using Xunit.Sdk;

namespace ActorSplit.TestKit;

/// <summary>Words a failed assertion, with what it takes to repeat and to understand it.</summary>
internal static class Failure
{
    private const int EventsShown = 20;
    private const int EntriesShown = 8;

    public static XunitException Of(TestRun run, string claim) => new(string.Join(
        Environment.NewLine,
        [
            claim,
            run.Status is null ? Invariant($"The run stands at {run.Now}, after {run.Iterations} iterations.") : run.RunToEnd().Summary,
            Invariant($"Seed {run.Scenario.Seed}. The last events, with resolvents and iterations numbered from 1:"),
            .. run.Journal.Latest.TakeLast(EventsShown).Select(happened => $"  {happened.Time,12}  {Describe(run.Scenario, happened)}"),
        ]));

    public static string NameOf(TestRun run, Evaluation evaluation) =>
        Invariant($"iteration {evaluation.Iteration + 1} of {run.Scenario.Describe(evaluation.Resolvent)}");

    public static string Show(IReadOnlyList<double> vector)
    {
        var entries = vector.Take(EntriesShown).Select(entry => entry.ToString(CultureInfo.InvariantCulture));
        return $"({string.Join(", ", entries)}{(vector.Count > EntriesShown ? ", ..." : "")})";
    }

    private static string Describe(Scenario scenario, RunEvent happened) => happened.To is { } to
        ? Invariant($"{happened.Kind,-9} {scenario.Describe(happened.From)} -> {scenario.Describe(to)}, iteration {happened.Iteration + 1}")
        : $"{happened.Kind,-9} {scenario.Describe(happened.From)}";
}
