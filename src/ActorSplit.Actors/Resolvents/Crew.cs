using System.Collections.Concurrent;

namespace ActorSplit.Actors;

/// <summary>Threads that take large evaluations off a virtual run's own thread, which joins in whenever it has to wait.</summary>
internal sealed class Crew : IDisposable
{
    /// <summary>Below this many multiplications, handing an evaluation over costs more than it saves.</summary>
    private const double LeastArithmetic = 30_000;

    /// <summary>About 100 us: waking a thread that sleeps takes longer than many an evaluation.</summary>
    private const int SpinsBeforeSleep = 3000;

    private readonly ConcurrentQueue<Evaluator> _queue = new();
    private readonly SemaphoreSlim _work = new(0);
    private readonly Thread[] _threads;
    private volatile bool _isDisposed;

    public Crew(int threads)
    {
        _threads = [.. Enumerable.Range(0, threads).Select(
            _ => new Thread(Serve) { IsBackground = true, Name = "ActorSplit crew" })];
        Array.ForEach(_threads, thread => thread.Start());
    }

    /// <summary>A crew for a run with no faults and large operators; otherwise null.</summary>
    public static Crew? For(Run run)
    {
        var (plan, resolvents) = (run.Plan, run.Plan.Scenario.Resolvents);
        var threads = Math.Min(Environment.ProcessorCount, resolvents.Length) - 1;
        if (threads == 0 || !plan.HasVectors || run.Faults is not null || plan.Recovery.Policy == RecoveryPolicy.Stale)
            return null;
        return resolvents.Average(
            resolvent => OperatorCatalog.ArithmeticOf(resolvent.Operator!, plan.VectorLength)) >= LeastArithmetic
            ? new Crew(threads)
            : null;
    }

    public void Add(Evaluator evaluator)
    {
        _queue.Enqueue(evaluator);
        _work.Release();
    }

    public void WorkUntilDone(Evaluator evaluator, SumCache sums)
    {
        var wait = new SpinWait();
        while (!evaluator.IsDone)
        {
            if (_work.Wait(0) && _queue.TryDequeue(out var next))
                next.Work(sums);
            else
                wait.SpinOnce(sleep1Threshold: 2000);
        }
    }

    /// <summary>Waits for the evaluations in progress, so that no operator is called after its run has ended.</summary>
    public void Dispose()
    {
        if (_isDisposed)
            return;
        _isDisposed = true;
        _work.Release(_threads.Length);
        Array.ForEach(_threads, thread => thread.Join());
        _work.Dispose();
    }

    private void Serve()
    {
        var sums = new SumCache();
        while (true)
        {
            for (var spins = 0; spins < SpinsBeforeSleep && _work.CurrentCount == 0; spins++)
                Thread.SpinWait(1);
            _work.Wait();
            if (_isDisposed || !_queue.TryDequeue(out var evaluator))
                return;
            evaluator.Work(sums);
        }
    }
}
