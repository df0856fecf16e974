using System.CommandLine;

namespace ActorSplit.Cli;

/// <summary>What a command has to work with, from its start until its outcome is saved and printed.</summary>
internal sealed record Session(
    ParseResult Arguments, bool IsJson, CliHost Host, IProgress<ProgressReport> Progress, CancellationToken Cancellation)
    : IDisposable
{
    private readonly List<IDisposable> _kept = [];

    /// <summary>The exit code of work that answers Ctrl+C with its best so far.</summary>
    public ExitCode DoneUnlessInterrupted => Outcome.CodeOf(Cancellation.IsCancellationRequested, hasSucceeded: true);

    /// <summary>Keeps a resource open until the outcome is saved.</summary>
    public T Keep<T>(T resource)
        where T : IDisposable
    {
        _kept.Add(resource);
        return resource;
    }

    public void Dispose() => _kept.ForEach(resource => resource.Dispose());
}
