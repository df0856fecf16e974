namespace ActorSplit.Cli.Tests;

/// <summary>What one command line printed and returned.</summary>
internal sealed record Invocation(int ExitCode, string Output, string Error)
{
    private static readonly CliHost SharedHost = new(AppContext.BaseDirectory);

    /// <summary>Stdout, which must be exactly one JSON object.</summary>
    public JsonObject Json => JsonNode.Parse(Output)!.AsObject();

    /// <summary>Carries out a command line in this process.</summary>
    public static Task<Invocation> OfAsync(params string[] args) => OfAsync(SharedHost, args);

    public static async Task<Invocation> OfAsync(CliHost host, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var exitCode = await Application.RunAsync(args, host, new Terminal(output, error), CancellationToken.None);
        return new Invocation(exitCode, output.ToString(), error.ToString());
    }

    public static string Example(string name) => Repository.PathOf($"scenarios/{name}.json");

    public Invocation Exits(int expected)
    {
        Assert.True(ExitCode == expected, $"Expected exit code {expected}, not {ExitCode}.\n{Output}\n{Error}");
        return this;
    }
}
