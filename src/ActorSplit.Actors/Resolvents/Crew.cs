using System.Collections.Concurrent;

namespace ActorSplit.Actors;

/// <summary>
/// Threads that help a virtual run's own thread with large evaluations. Costly ones go whole to whichever thread is free. Long
/// separable ones are bound by memory, so each thread takes the same part of every vector, which then stays in its cache.
/// </summary>
internal sealed class Crew : IDisposable
{
    /// <summary>Below this many multiplications, handing work over costs more than it saves.</summary>
    private const int LeastArithmetic = 16_000;

    /// <summary>Below this many for each entry of x, moving a whole vector to another core's cache does.</summary>
    private const int LeastArithmeticPerEntry = 16;

    /// <summary>About 100 us: waking a thread that sleeps takes longer than many an evaluation.</summary>
    private const int SpinsBeforeSleep = 3000;

    private readonly Lane[] _lanes;
    private readonly Workspace _ownSpace;
    private readonly Thread[] _helpers;
    private volatile bool _isDisposed;

    /// <param name="threads">How many, with the run's own.</param>
    /// <param name="length">The length of the vectors to share out, or null to share out whole evaluations.</param>
    private Crew(int threads, int? length)
    {
        _lanes = [.. Enumerable.Range(0, length is null ? 1 : threads).Select(_ => new Lane())];
        _ownSpace = SpaceOf(0);
        _helpers =
        [
            .. Enumerable.Range(1, threads - 1).Select(index =>
                new Thread(() => Serve(_lanes[index % Parts], SpaceOf(index))) { IsBackground = true, Name = "ActorSplit crew" }),
        ];
        Array.ForEach(_helpers, helper => helper.Start());

        Workspace SpaceOf(int index) =>
            new(length is { } all ? (int)((long)all * index / threads)..(int)((long)all * (index + 1) / threads) : null);
    }

    /// <summary>Into how many parts an evaluation is cut.</summary>
    public int Parts => _lanes.Length;

    /// <summary>A crew for a run with no faults and large operators; otherwise null.</summary>
    public static Crew? For(Run run)
    {
        var (plan, length, cores) = (run.Plan, run.Plan.VectorLength, Environment.ProcessorCount);
        if (cores == 1 || !plan.HasVectors || run.Faults is not null || plan.Recovery.Policy == RecoveryPolicy.Stale)
            return null;

        var operators = plan.Scenario.Resolvents.Select(resolvent => resolvent.Operator!).ToList();
        var arithmetic = operators.Average(one => OperatorCatalog.ArithmeticOf(one, length));
        if (arithmetic < 2 * LeastArithmetic)
            return null;
        if (arithmetic >= (double)LeastArithmeticPerEntry * length)
            return new Crew(Math.Min(cores, operators.Count), null);

        // An observer of every iteration would pull all parts into one cache anyway.
        var canShareVectors = operators.All(OperatorCatalog.IsSeparable) && !plan.Observes(1);
        return canShareVectors ? new Crew((int)Math.Min(cores, arithmetic / LeastArithmetic), length) : null;
    }

    public void Add(Evaluator evaluator)
    {
        foreach (var lane in _lanes)
        {
            lane.Queue.Enqueue(evaluator);
            lane.Count.Release();
        }
    }

    public void WorkUntilDone(Evaluator evaluator)
    {
        var (lane, wait) = (_lanes[0], new SpinWait());
        while (!evaluator.IsDone)
        {
            if (lane.Count.Wait(0) && lane.Queue.TryDequeue(out var next))
                next.Work(_ownSpace);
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
        Array.ForEach(_lanes, lane => lane.Count.Release(_helpers.Length));
        Array.ForEach(_helpers, helper => helper.Join());
        Array.ForEach(_lanes, lane => lane.Count.Dispose());
    }

    private void Serve(Lane lane, Workspace space)
    {
        while (true)
        {
            for (var spins = 0; spins < SpinsBeforeSleep && lane.Count.CurrentCount == 0; spins++)
                Thread.SpinWait(1);
            lane.Count.Wait();
            if (_isDisposed || !lane.Queue.TryDequeue(out var evaluator))
                return;
            evaluator.Work(space);
        }
    }

    private sealed class Lane
    {
        public ConcurrentQueue<Evaluator> Queue { get; } = new();

        public SemaphoreSlim Count { get; } = new(0);
    }
}
