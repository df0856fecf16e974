namespace ActorSplit.Actors;

/// <summary>
/// Long work on a thread of its own, since on a dispatcher or the thread pool it would starve the actors. A thread waits a moment
/// for more before it ends, because starting one costs as much as a small run of a sweep.
/// </summary>
internal static class OffLoop
{
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(1);
    private static readonly object Gate = new();
    private static readonly Queue<Action> Jobs = new();
    private static int _idleThreads;

    /// <summary>Starts the work, and hands its result or its exception to <paramref name="done"/> on the same thread.</summary>
    public static void Start<T>(Func<T?> work, Action<T?, Exception?> done)
        where T : class
    {
        var context = ExecutionContext.Capture();
        Enqueue(context is null ? Job : () => ExecutionContext.Run(context, _ => Job(), null));

        void Job()
        {
            T? result;
            try
            {
                result = work();
            }
            catch (Exception failure)
            {
                done(null, failure);
                return;
            }

            done(result, null);
        }
    }

    private static void Enqueue(Action job)
    {
        lock (Gate)
        {
            Jobs.Enqueue(job);
            if (Jobs.Count <= _idleThreads)
            {
                Monitor.Pulse(Gate);
                return;
            }
        }

        new Thread(Serve) { IsBackground = true, Name = "ActorSplit" }.UnsafeStart();
    }

    private static void Serve()
    {
        while (TakeJob() is { } job)
            job();
    }

    private static Action? TakeJob()
    {
        lock (Gate)
        {
            _idleThreads++;
            while (Jobs.Count == 0 && Monitor.Wait(Gate, Linger))
            {
                // Another thread may have taken the job that this one was woken for.
            }

            _idleThreads--;
            return Jobs.TryDequeue(out var job) ? job : null;
        }
    }
}
