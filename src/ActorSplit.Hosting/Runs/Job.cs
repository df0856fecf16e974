using System.Diagnostics;

namespace ActorSplit.Hosting;

/// <summary>What the queue knows of a run, and its caller does not see.</summary>
internal sealed class Job(RunHandle handle, RunOptions? options)
{
    private int _ends;

    public RunHandle Handle => handle;

    public RunOptions? Options => options;

    /// <summary>The submitter's activity, of which the run's is a child although it starts later and elsewhere.</summary>
    public ActivityContext Parent { get; } = Activity.Current?.Context ?? default;

    public long SubmittedAt { get; } = Stopwatch.GetTimestamp();

    public CancellationTokenSource Interruption { get; } = new();

    public CancellationTokenRegistration CallersToken { get; set; }

    /// <summary>True only once, since a run that shutdown has given up on may still end by itself.</summary>
    public bool TryEnd() => Interlocked.Increment(ref _ends) == 1;
}
