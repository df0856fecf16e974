using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>Makes an actor under whichever parent supervises the run, on that parent's own thread.</summary>
internal delegate IActorRef Spawner(Func<IActorRefFactory, IActorRef> create);

/// <summary>Plays a run in virtual time, on the calling thread.</summary>
internal sealed class VirtualStage : IDisposable
{
    private readonly Run _run;
    private readonly Spawner _spawn;
    private readonly VirtualDispatcher _dispatcher;
    private readonly IVirtualClock _clock;
    private readonly Func<bool> _advance;
    private Site _site = null!;
    private SiteLifetime _lifetime = null!;
    private IActorRef _siteActor = null!;

    public VirtualStage(Run run, ActorSystem system, Spawner spawn, IVirtualClock? clock = null)
    {
        _clock = clock ?? new VirtualClock();
        (_run, _spawn, _dispatcher, _advance) = (run, spawn, VirtualDispatchers.Create(system), _clock.Advance);
        OpenSite();
    }

    public Site Site => _site;

    public void PlayToEnd(IProgress<ProgressReport>? progress, CancellationToken cancellationToken)
    {
        var reported = 0L;
        while (_run.Monitor.Status is null)
        {
            if (cancellationToken.IsCancellationRequested)
            {
                _run.Monitor.End(RunStatus.Interrupted);
                return;
            }

            Step();
            if (_run.Monitor.Tally.Iterations != reported)
            {
                reported = _run.Monitor.Tally.Iterations;
                _run.Report(progress);
            }
        }
    }

    public void Dispose()
    {
        CloseSite();
        _dispatcher.Retire();
    }

    /// <summary>Delivers the messages of the next instant. With none left to deliver, the run has stalled.</summary>
    public void Step()
    {
        var isAlive = _dispatcher.Pump(_advance);
        _run.EndedAt = _clock.Now;
        if (_lifetime.Stopped.Task.IsCompleted)
            _run.Monitor.Lost(SiteLifetime.StoppedFromOutside);
        else if (!isAlive)
            _run.Monitor.End(RunStatus.Stalled);

        if (_run.Monitor.Status == RunStatus.Stalled)
        {
            _dispatcher.Pump(() => TellAll(ResolventActor.ReportWaits));
        }
        else if (_run.WantsRedesign && _run.TryRedesign(() => _clock.Now))
        {
            CloseSite();
            OpenSite();
        }
    }

    private void OpenSite()
    {
        var site = _site = new Site(_run.Epoch, _clock, _run.Monitor, _run.Faults)
        {
            Dispatcher = _dispatcher,
            Crew = Crew.For(_run),
            Trace = _run.Monitor.Transmissions,
        };
        var lifetime = new SiteLifetime();
        var props = Producer.Of(() => new SiteActor(site, Enumerable.Range(0, site.Peers.Length), lifetime));
        try
        {
            _siteActor = _spawn(parent => VirtualDispatchers.ActorOf(parent, _dispatcher, props));
        }
        catch
        {
            site.Crew?.Dispose();
            throw;
        }

        // Only now, since closing would wait for ever for a site that was never made.
        _lifetime = lifetime;
        PumpUntil(() => lifetime.Started.Task.IsCompleted || lifetime.Stopped.Task.IsCompleted);
        _clock.Schedule(_run.Epoch.StartTime, [.. site.Peers.SelectMany(peer => peer ?? [])], ResolventActor.Start);
    }

    private void CloseSite()
    {
        _clock.Clear();
        _site.Crew?.Dispose();
        if (!_lifetime.Stopped.Task.IsCompleted)
            _siteActor.Tell(PoisonPill.Instance, ActorRefs.NoSender);
        PumpUntil(() => _lifetime.Stopped.Task.IsCompleted);
    }

    private bool TellAll(Signal signal)
    {
        foreach (var peer in _site.Peers)
            peer[0].Tell(signal, ActorRefs.NoSender);
        return true;
    }

    /// <summary>A top-level actor starts on its guardian's thread, so its first messages may take a moment to come.</summary>
    private void PumpUntil(Func<bool> isDone) => SpinWait.SpinUntil(() => _dispatcher.Pump(static () => true) && isDone());
}
