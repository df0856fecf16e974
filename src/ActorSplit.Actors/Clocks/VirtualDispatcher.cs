using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Dispatch;
using Akka.Dispatch.SysMsg;

namespace ActorSplit.Actors;

/// <summary>
/// Runs one run's mailboxes on whichever thread pumps it, first scheduled first, which makes the run deterministic. Calls from
/// other threads wait until the run's own work is done, since they could otherwise change the order of its mailboxes.
/// </summary>
internal sealed class VirtualDispatcher : MessageDispatcher
{
    private const int Nobody = -1;

    private readonly Queue<IRunnable> _ready = new();
    private readonly ConcurrentQueue<Action> _outside = new();
    private int _pumpingThread = Nobody;
    private volatile bool _isRetired;

    public VirtualDispatcher(MessageDispatcherConfigurator configurator)
        : base(configurator)
    {
        Id = VirtualDispatchers.Id;
        Throughput = int.MaxValue;
    }

    private bool IsPumpingThread => Environment.CurrentManagedThreadId == _pumpingThread;

    public override void Dispatch(ActorCell cell, Envelope envelope)
    {
        if (IsPumpingThread)
            base.Dispatch(cell, envelope);
        else
            DispatchLater(cell, envelope);
    }

    public override void SystemDispatch(ActorCell cell, SystemMessage message)
    {
        if (IsPumpingThread)
            base.SystemDispatch(cell, message);
        else
            SystemDispatchLater(cell, message);
    }

    /// <summary>Calls <paramref name="tell"/>, then runs the actors until none has a message left.</summary>
    public bool Pump(Func<bool> tell)
    {
        _pumpingThread = Environment.CurrentManagedThreadId;
        try
        {
            var told = tell();
            RunReady();
            while (!_outside.IsEmpty && _outside.TryDequeue(out var call))
            {
                call();
                RunReady();
            }

            return told;
        }
        finally
        {
            _pumpingThread = Nobody;
        }
    }

    /// <summary>Nobody will pump again, so stragglers, such as a watch on a dead actor, go to the thread pool.</summary>
    public void Retire()
    {
        _isRetired = true;
        FlushToPool();
    }

    protected override void ExecuteTask(IRunnable run)
    {
        if (IsPumpingThread)
            _ready.Enqueue(run);
        else
            Later(run.Run);
    }

    protected override void Shutdown()
    {
        // It owns no thread.
    }

    private void RunReady()
    {
        while (_ready.TryDequeue(out var mailbox))
            mailbox.Run();
    }

    // Apart from their callers, which would otherwise allocate these closures for every message.
    private void DispatchLater(ActorCell cell, Envelope envelope) => Later(() => base.Dispatch(cell, envelope));

    private void SystemDispatchLater(ActorCell cell, SystemMessage message) => Later(() => base.SystemDispatch(cell, message));

    private void Later(Action call)
    {
        _outside.Enqueue(call);
        if (_isRetired)
            FlushToPool();
    }

    private void FlushToPool()
    {
        while (_outside.TryDequeue(out var call))
            ThreadPool.QueueUserWorkItem(static straggler => straggler(), call, preferLocal: false);
    }
}
