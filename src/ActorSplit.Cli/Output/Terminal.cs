using System.Text;

namespace ActorSplit.Cli;

/// <summary>Where the answer goes, and where everything else does.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error)
{
    /// <summary>Whether a person watches stdout, rather than a pipe or a file taking it.</summary>
    public bool IsOutputLive { get; init; }

    /// <summary>The same for stderr.</summary>
    public bool IsErrorLive { get; init; }

    /// <summary>
    /// Keeps the real stdout for the answer. Whatever a logger or library writes to the console goes to stderr.
    /// </summary>
    public static Terminal TakeOverConsole()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
            Console.OutputEncoding = utf8;

        var output = new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 16) { NewLine = "\n" };
        var error = TextWriter.Synchronized(new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true });
        var logs = new Printable(error);
        Console.SetOut(logs);
        Console.SetError(logs);
        var isDumb = Environment.GetEnvironmentVariable("TERM") == "dumb";
        return new Terminal(output, error)
        {
            IsOutputLive = !Console.IsOutputRedirected && !isDumb,
            IsErrorLive = !Console.IsErrorRedirected && !isDumb,
        };
    }
}
