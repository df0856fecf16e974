using ActorSplit.Reports;
using ActorSplit.Scenarios;

namespace ActorSplit.Cli;

internal sealed class DesignCommand() : ScenarioCommand("design", "Find the matrices Z and W", "the design and its report")
{
    public override async Task<Outcome> ExecuteAsync(Session session)
    {
        var scenario = await LoadAsync(session);
        var folder = PrepareFolder(session);
        var simulator = await session.Host.GetSimulatorAsync();
        var design = await simulator.DesignAsync(scenario, session.Progress, session.Cancellation);
        return new Outcome(
            session.DoneUnlessInterrupted, () => DesignFile.ToJson(design), screen => DesignView.Show(screen, scenario, design))
        {
            Asides = scenario.Notes,
            Save = folder is null ? null : () => Report.Write(folder, scenario, design),
        };
    }
}
