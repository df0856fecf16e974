using System.Text.Json.Nodes;

namespace ActorSplit.Cli;

internal sealed class ValidateCommand() : ScenarioCommand("validate", "List every problem of a scenario and its files", files: null)
{
    public override async Task<Outcome> ExecuteAsync(Session session)
    {
        try
        {
            var scenario = await LoadAsync(session);
            return new Outcome(ExitCode.Done, () => ToJson([], scenario.Notes).ToText(), screen =>
            {
                var work = scenario.IsTimingOnly ? "timing only" : "with operators";
                screen.Lead(scenario.Name, $"The scenario is valid: {Figures.Count(scenario.Resolvents.Length)} resolvents, {work}.");
                screen.Notes(scenario.Notes);
            });
        }
        catch (InputException error) when (session.IsJson)
        {
            var json = ToJson(error.Problems, []);
            json["error"] = error.Message;
            return new Outcome(ExitCode.BadInput, json.ToText, _ => { });
        }
    }

    private static JsonObject ToJson(IReadOnlyList<InputProblem> problems, IEnumerable<string> notes) => new()
    {
        ["version"] = 1,
        ["valid"] = problems.Count == 0,
        ["problems"] = new JsonArray([.. problems.Select(problem => new JsonObject
        {
            ["file"] = problem.File,
            ["place"] = problem.Place,
            ["cause"] = problem.Cause,
            ["cure"] = problem.Cure,
        })]),
        ["notes"] = notes.ToJsonArray(),
    };
}
