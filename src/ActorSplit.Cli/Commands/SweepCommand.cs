using System.CommandLine;
using ActorSplit.Experiments;
using ActorSplit.Reports;
using ActorSplit.Scenarios;

namespace ActorSplit.Cli;

internal sealed class SweepCommand : ScenarioCommand
{
    private readonly Option<string?> _seeds;
    private readonly Option<string[]> _vary;

    public SweepCommand()
        : base("sweep", "Run many seeds and values in parallel, with statistics", "the runs, a report and a resumable journal")
    {
        _seeds = AddOption<string?>("--seeds", "1..200", "The seeds: numbers and ranges, with commas between them");
        _vary = AddOption<string[]>("--vary", "PATH=A,B,C", "Try each value of a field; may be repeated for a grid");
    }

    public override async Task<Outcome> ExecuteAsync(Session session)
    {
        var limits = session.Host.Limits;
        var plan = new SweepPlan
        {
            Seeds = session.Arguments.GetValue(_seeds) is { } seeds ? SweepPlan.ParseSeeds(seeds, limits) : [],
            Variations = [.. (session.Arguments.GetValue(_vary) ?? []).Select(Variation.Parse)],
            Limits = limits,
        };
        var folder = PrepareFolder(session);
        plan = plan with { JournalPath = folder is null ? null : Path.Combine(folder, "journal.jsonl") };
        var simulator = await session.Host.GetSimulatorAsync();
        var sweep = await Sweep.RunFileAsync(
            simulator, PathOf(session), OptionsOf(session), plan, session.Progress, session.Cancellation);
        return new Outcome(
            Outcome.CodeOf(sweep.Interrupted, sweep.Overall.Succeeded == sweep.Overall.Runs),
            () => SweepFile.ToJson(sweep),
            screen => SweepView.Show(screen, sweep, canResume: folder is not null))
        {
            Save = folder is null ? null : () =>
            {
                AtomicFile.WriteText(Path.Combine(folder, "sweep.csv"), csv => SweepFile.WriteCsv(csv, sweep));
                AtomicFile.WriteText(Path.Combine(folder, "result.json"), SweepFile.ToJson(sweep));
                return Report.Write(folder, sweep);
            },
        };
    }
}
