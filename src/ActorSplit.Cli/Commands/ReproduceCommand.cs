using System.CommandLine;
using System.Text.Json.Nodes;
using ActorSplit.Reports;

namespace ActorSplit.Cli;

internal sealed class ReproduceCommand : CliCommand
{
    private const string All = "all";

    private readonly Argument<string> _name = new("name") { Description = $"{string.Join(", ", Reproduction.Names)} or {All}" };
    private readonly Option<bool> _quick = new("--quick") { Description = "Use small sizes and few trials (the default)" };
    private readonly Option<bool> _full = new("--full") { Description = "Use the paper's sizes and trials" };
    private readonly Option<string?> _out;

    public ReproduceCommand()
        : base("reproduce", "Compute one of the paper's figures again")
    {
        Add(_name);
        Add(_quick);
        Add(_full);
        _out = AddOption<string?>("--out", "DIR", "Write the pages, plots and CSV files in this folder (by default figures)");
    }

    public override async Task<Outcome> ExecuteAsync(Session session)
    {
        var (arguments, figures) = (session.Arguments, new List<ReproducedFigure>());
        if (arguments.GetValue(_quick) && arguments.GetValue(_full))
            throw new InputException(Name, "--quick and --full contradict each other", "Give one of them");

        var (progress, cancellation) = (session.Progress, session.Cancellation);
        var name = arguments.GetRequiredValue(_name);
        var effort = arguments.GetValue(_full) ? ReproductionEffort.Full : ReproductionEffort.Quick;
        var folder = OutputFolder.Prepare(arguments.GetValue(_out) ?? "figures");
        var simulator = await session.Host.GetSimulatorAsync();
        try
        {
            foreach (var each in name == All ? Reproduction.Names : [name])
                figures.AddRange(await Reproduction.RunAsync(simulator, each, folder, effort, progress, cancellation));
        }
        catch (OperationCanceledException) when (figures.Count > 0)
        {
            // The figures that were done are written, and are the result.
        }

        return new Outcome(session.DoneUnlessInterrupted, () => ToJson(figures, effort), screen => figures.ForEach(figure =>
        {
            screen.Lead(figure.Name, figure.Title);
            figure.Findings.ToList().ForEach(screen.Paragraph);
            screen.Paragraph($"Wrote {string.Join(", ", figure.Files)}");
        }));
    }

    private static string ToJson(List<ReproducedFigure> figures, ReproductionEffort effort) => new JsonObject
    {
        ["version"] = 1,
        ["effort"] = Figures.Word(effort),
        ["figures"] = new JsonArray([.. figures.Select(figure => new JsonObject
        {
            ["name"] = figure.Name,
            ["title"] = figure.Title,
            ["findings"] = figure.Findings.ToJsonArray(),
            ["files"] = figure.Files.ToJsonArray(),
        })]),
    }.ToText();
}
