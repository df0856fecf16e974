using ActorSplit.Experiments;
using ActorSplit.Scenarios;

namespace ActorSplit.Cli;

internal sealed class ShrinkCommand()
    : ScenarioCommand("shrink", "Find the fewest and shortest faults that still fail", "the shrunk scenario")
{
    public override async Task<Outcome> ExecuteAsync(Session session)
    {
        var scenario = await LoadAsync(session);
        var target = PrepareVariantPath(session, "shrunk");
        var simulator = await session.Host.GetSimulatorAsync();
        var result = await Shrink.RunAsync(simulator, scenario, session.Progress, session.Cancellation);
        var fails = result.Status != ShrinkStatus.Passes;
        return new Outcome(
            Outcome.CodeOf(result.Status == ShrinkStatus.Interrupted, fails),
            () => ShrinkFile.ToJson(result, fails ? target : null),
            screen =>
            {
                screen.Lead(scenario.Name, result.Summary, result.Status == ShrinkStatus.Shrunk);
                if (fails && ShrinkFile.FaultLines(result) is { IsEmpty: false } faults)
                    screen.Columns("The faults that remain", faults.Select((fault, index) => new[] { $"{index + 1}", fault }));
                screen.Paragraph(result.Run.Summary);
            })
        {
            Save = !fails ? null : () =>
            {
                ScenarioFile.Save(target, result.Scenario);
                return target;
            },
        };
    }
}
