using System.CommandLine;
using System.Text.Json.Nodes;
using ActorSplit.Scenarios;

namespace ActorSplit.Cli;

internal sealed class InitCommand : CliCommand
{
    private const string DefaultName = "scenario.json";

    private readonly Argument<string> _file =
        new("file") { Description = "The file to write", DefaultValueFactory = _ => DefaultName };

    public InitCommand()
        : base("init", "Write a commented starter scenario") => Add(_file);

    public override Task<Outcome> ExecuteAsync(Session session)
    {
        var named = session.Arguments.GetRequiredValue(_file);
        var path = Directory.Exists(named) || Path.EndsInDirectorySeparator(named) ? Path.Combine(named, DefaultName) : named;
        if (File.Exists(path))
            throw new InputException(path, "the file exists, and is left as it is", "Name another: actorsplit init new.json");

        using var starter = typeof(InitCommand).Assembly.GetManifestResourceStream("starter.json")!;
        AtomicFile.Write(path, starter.CopyTo);
        return Task.FromResult(new Outcome(
            ExitCode.Done,
            () => new JsonObject { ["version"] = 1, ["scenario"] = path }.ToText(),
            screen => screen.Paragraph($"Wrote {path}. Try it with: actorsplit run {path}")));
    }
}
