using System.CommandLine;
using System.Text.Json.Nodes;

namespace ActorSplit.Cli;

/// <summary>Parses a command line, carries it out, and prints exactly one answer.</summary>
internal static class Application
{
    private const string JsonFlag = "--json";

    public static async Task<int> RunAsync(string[] args, CliHost host, Terminal terminal, CancellationToken cancellation)
    {
        var json = new Option<bool>(JsonFlag) { Description = "Print one JSON object instead of text", Recursive = true };
        var root = new Command("actorsplit", "Design a resolvent splitting for a network, and run it under delays and faults.")
        {
            json, new System.CommandLine.Help.HelpOption(), new VersionOption(),
        };
        foreach (var command in CommandList.Create())
            root.Add(command);

        // Without the replacer, a file name may start with "@".
        var arguments = root.Parse(args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var isUsable = arguments.Action is null && arguments.Errors.Count == 0;
        var isJson = isUsable ? arguments.GetValue(json) : args.Contains(JsonFlag);
        var answer = new Answer(terminal, isJson);
        var progress = new ProgressLine(terminal, TimeProvider.System);
        using var session = new Session(arguments, isJson, host, progress, cancellation);
        try
        {
            Outcome outcome;
            using (progress)
                outcome = await ExecuteAsync(session);
            return (int)answer.Give(outcome);
        }
        catch (Exception error)
        {
            return (int)answer.Fail(Failure.Of(error, cancellation.IsCancellationRequested));
        }
    }

    private static async Task<Outcome> ExecuteAsync(Session session)
    {
        if (session.Arguments.Errors.Count > 0)
            throw UsageError(session.Arguments);
        if (session.Arguments is not { Action: null, CommandResult.Command: CliCommand command })
            return Help(session.Arguments);

        try
        {
            return await command.ExecuteAsync(session);
        }
        catch (InputException error)
        {
            throw command.Locate(error, session);
        }
    }

    private static InputException UsageError(ParseResult arguments)
    {
        var command = arguments.CommandResult.Command;
        var causes = arguments.Errors.Select(error => error.Message.TrimEnd('.')).Distinct().Take(3);
        return command is CliCommand
            ? new InputException(command.Name, string.Join(". ", causes), $"See actorsplit {command.Name} --help")
            : new InputException(
                "", arguments.UnmatchedTokens is [var typed, ..] ? $"'{typed}' is not a command" : "no command is given",
                $"Use one of {string.Join(", ", command.Subcommands.Select(known => known.Name))}");
    }

    private static Outcome Help(ParseResult arguments)
    {
        using var text = new StringWriter();
        arguments.Invoke(new InvocationConfiguration { Output = text, Error = text, ProcessTerminationTimeout = null });
        var help = text.ToString().TrimEnd();
        return new Outcome(ExitCode.Done, () => new JsonObject { ["text"] = help }.ToText(), screen => screen.Lines(help));
    }
}
