namespace ActorSplit.Hosting;

/// <summary>A run that was accepted. Every member is thread-safe, and stays usable after the run has ended.</summary>
public sealed class RunHandle
{
    private readonly TaskCompletionSource<RunResult> _result = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Action<RunHandle> _cancel;

    internal RunHandle(Scenario scenario, Action<RunHandle> cancel) => (Scenario, _cancel) = (scenario, cancel);

    /// <summary>The <c>RunId</c> of its log events, and the <c>actorsplit.run.id</c> of its activity.</summary>
    public Guid Id { get; } = Guid.CreateVersion7();

    /// <summary>What was submitted.</summary>
    public Scenario Scenario { get; }

    /// <summary>
    /// The result; the task always completes. A run that is cancelled or shut down while it iterates has the status
    /// <see cref="RunStatus.Interrupted"/>. Before that, the task throws an <see cref="OperationCanceledException"/> that says
    /// why. Otherwise it throws as <see cref="Simulator.RunAsync"/> does.
    /// </summary>
    public Task<RunResult> Completion => _result.Task;

    internal ProgressFeed Progress { get; } = new(new ProgressReport("queued", "waiting for its turn"));

    /// <summary>
    /// The latest report and then each new one, ending with the stage "done" however the run ends. Any number may watch, and none
    /// holds up the run: a slow reader misses older reports.
    /// </summary>
    /// <param name="cancellationToken">Ends the watching, not the run.</param>
    public IAsyncEnumerable<ProgressReport> WatchAsync(CancellationToken cancellationToken = default) =>
        Progress.ReadAsync(cancellationToken);

    /// <summary>Takes the run out of the queue, or interrupts it. It does nothing to one that has ended.</summary>
    public void Cancel() => _cancel(this);

    internal void Complete(RunResult? result, Exception? failure)
    {
        if (result is null ? !_result.TrySetException(failure!) : !_result.TrySetResult(result))
            return;

        // The failure has been logged, and a caller need not look at it. Its message is not for whoever watches.
        _ = Completion.Exception;
        Progress.End(
            new ProgressReport("done", result?.Summary ?? (failure is OperationCanceledException ? "cancelled" : "no result")));
    }
}
