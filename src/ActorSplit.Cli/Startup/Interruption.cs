using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ActorSplit.Cli;

/// <summary>Turns Ctrl+C and SIGTERM into cancellation. Asking again some seconds later ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>One key press can arrive twice: from the terminal, and from a parent process that passes it on.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _source = new();
    private readonly Stopwatch _sinceFirst = new();
    private readonly PosixSignalRegistration[] _registrations;

    public Interruption() => _registrations =
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        foreach (var registration in _registrations)
            registration.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = _sinceFirst.Elapsed < Echo;
        _sinceFirst.Start();
        _ = _source.CancelAsync();
    }
}
