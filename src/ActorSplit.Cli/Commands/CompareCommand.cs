using System.CommandLine;
using ActorSplit.Experiments;
using ActorSplit.Reports;
using ActorSplit.Scenarios;

namespace ActorSplit.Cli;

internal sealed class CompareCommand : ScenarioCommand
{
    private readonly Option<string?> _search;

    public CompareCommand()
        : base("compare", "Try every design that fits, and rank them by time to a solution", "the ranking and its report") =>
        _search = AddOption<string?>("--search", "TIME", "Also try the discrete searches, each for this long, as in 5s");

    public override async Task<Outcome> ExecuteAsync(Session session)
    {
        TimeSpan? searchTime = session.Arguments.GetValue(_search) is { } time ? ComparisonOptions.ParseSearchTime(time) : null;
        var scenario = await LoadAsync(session);
        var folder = PrepareFolder(session);
        var options = new ComparisonOptions { SearchTime = searchTime, RecordTraces = folder is not null };
        var simulator = await session.Host.GetSimulatorAsync();
        var comparison = await Comparison.RunAsync(simulator, scenario, options, session.Progress, session.Cancellation);
        return new Outcome(
            Outcome.CodeOf(comparison.Interrupted, comparison.Designs.Any(design => design.Run.Succeeded)),
            () => ComparisonFile.ToJson(comparison),
            screen => ComparisonView.Show(screen, comparison))
        {
            Save = folder is null ? null : () =>
            {
                AtomicFile.WriteText(Path.Combine(folder, "result.json"), ComparisonFile.ToJson(comparison));
                return Report.Write(folder, comparison);
            },
        };
    }

    protected override ScenarioFileOptions OptionsOf(Session session) =>
        base.OptionsOf(session) with { DefaultDesign = Comparison.NoDesign };
}
