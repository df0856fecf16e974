using Microsoft.Extensions.Options;

namespace ActorSplit.Hosting;

/// <summary>
/// Lets so many runs go on at once and so many wait, first come first served, and sees that every caller is answered.
/// </summary>
internal sealed class RunQueue(Simulator simulator, RunTelemetry telemetry, IOptions<ActorSplitOptions> options) : IDisposable
{
    private const string ShuttingDown = "The host is shutting down.";
    private const string Cancelled = "The run was cancelled before it began to iterate.";

    private readonly ActorSplitOptions _options = options.Value;
    private readonly Lock _gate = new();
    private readonly OrderedDictionary<RunHandle, Job> _waiting = [];
    private readonly OrderedDictionary<RunHandle, Job> _running = [];
    private volatile bool _isStopping;

    public ImmutableArray<RunHandle> Active
    {
        get
        {
            lock (_gate)
                return [.. _running.Keys, .. _waiting.Keys];
        }
    }

    public (int Running, int Waiting, bool IsFull, bool IsStopping) Load
    {
        get
        {
            lock (_gate)
                return (_running.Count, _waiting.Count, IsFull, _isStopping);
        }
    }

    private bool IsFull => _running.Count >= _options.MaxConcurrentRuns && _waiting.Count >= _options.QueueCapacity;

    public RunHandle Add(Scenario scenario, RunOptions? runOptions, CancellationToken cancellationToken)
    {
        var job = new Job(new RunHandle(scenario, Cancel), runOptions);
        lock (_gate)
        {
            if (_isStopping)
                throw new InvalidOperationException(ShuttingDown);
            if (IsFull)
            {
                telemetry.Refused(_running.Count, _waiting.Count);
                throw new QueueFullException(_running.Count, _waiting.Count);
            }

            _waiting.Add(job.Handle, job);
            telemetry.Queued(job);
            job.CallersToken = cancellationToken.UnsafeRegister(_ => job.Handle.Cancel(), null);
            StartThoseThatFit();
        }

        return job.Handle;
    }

    /// <summary>
    /// Turns away those that wait, interrupts the others, and gives up on any that is stuck in the user's own code.
    /// </summary>
    public async Task StopAsync(CancellationToken cancellationToken)
    {
        var running = Close();
        Task ended = Task.WhenAll(running.Select(job => job.Handle.Completion));
        await ended.WaitAsync(_options.ShutdownTimeout, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        simulator.HasStuckRun |= !ended.IsCompleted;
        foreach (var job in running)
            End(job, null, new OperationCanceledException($"{ShuttingDown} The run did not stop in time, and was abandoned."));
    }

    /// <summary>For a host that is disposed of without being stopped.</summary>
    public void Dispose() => Close();

    private Job[] Close()
    {
        Job[] waiting, running;
        lock (_gate)
        {
            (_isStopping, waiting, running) = (true, [.. _waiting.Values], [.. _running.Values]);
            _waiting.Clear();
        }

        foreach (var job in waiting)
            Dismiss(job, ShuttingDown);
        foreach (var job in running)
            job.Interruption.Cancel();
        return running;
    }

    private void Cancel(RunHandle handle)
    {
        Job? waiting, running;
        lock (_gate)
        {
            _waiting.Remove(handle, out waiting);
            _running.TryGetValue(handle, out running);
        }

        running?.Interruption.Cancel();
        if (waiting is not null)
            Dismiss(waiting, Cancelled);
    }

    private void Dismiss(Job job, string reason)
    {
        telemetry.LeftQueue(job);
        End(job, null, new OperationCanceledException(reason));
    }

    private void StartThoseThatFit()
    {
        while (_running.Count < _options.MaxConcurrentRuns && _waiting.Count > 0)
        {
            var (handle, job) = _waiting.GetAt(0);
            _waiting.RemoveAt(0);
            _running.Add(handle, job);

            // Without the execution context, which is that of whichever request or run happened to make room.
            ThreadPool.UnsafeQueueUserWorkItem(next => _ = RunAsync(next), job, preferLocal: false);
        }
    }

    private async Task RunAsync(Job job)
    {
        (RunResult? Result, Exception? Failure) outcome;
        try
        {
            var (handle, token) = (job.Handle, job.Interruption.Token);
            handle.Progress.Report(new ProgressReport("design", "making the design"));
            Task<RunResult> Play() => simulator.RunAsync(handle.Scenario, job.Options, handle.Progress, token);
            outcome = (await telemetry.ObserveAsync(job, Play).ConfigureAwait(false), null);
        }
        catch (Exception failure)
            when (failure is OperationCanceledException or ObjectDisposedException && job.Interruption.IsCancellationRequested)
        {
            outcome = (null, new OperationCanceledException(_isStopping ? ShuttingDown : Cancelled, failure));
        }
        catch (Exception failure)
        {
            outcome = (null, failure);
        }

        // Room is made first, so that a caller who has its answer can submit again.
        lock (_gate)
        {
            _running.Remove(job.Handle);
            StartThoseThatFit();
        }

        End(job, outcome.Result, outcome.Failure);
    }

    private void End(Job job, RunResult? result, Exception? failure)
    {
        if (!job.TryEnd())
            return;

        job.CallersToken.Unregister();
        try
        {
            telemetry.Ended(job, result, failure);
        }
        finally
        {
            job.Handle.Complete(result, failure);
        }
    }
}
