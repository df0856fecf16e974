using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>The resolvents of one epoch in this process, on Akka's ordinary dispatcher. Any thread may call it.</summary>
/// <param name="epoch">Their epoch.</param>
/// <param name="resolvents">The indices of those that live here.</param>
/// <param name="publish">Is told what happens, on the thread where it does, and must not block.</param>
internal sealed class WallSite(Epoch epoch, int[] resolvents, Action<SiteEvent> publish) : IRunObserver, IDisposable
{
    private const long BacklogNumbers = 4_000_000;
    private const int MostBacklog = 4096;

    private readonly SiteLifetime _lifetime = new();
    private readonly Lock _gate = new();
    private readonly int _backlog = BacklogOf(epoch.Plan, resolvents.Length);
    private IActorRef[] _actors = [];
    private IActorRef? _parent;
    private int _unread;

    public WallClock Clock { get; } = new();

    /// <summary>How many reports may be unread before the site waits for its reader, so that memory stays bounded.</summary>
    public static int BacklogOf(RunPlan plan, int resolvents) =>
        (int)Math.Max(4L * resolvents, Math.Min(MostBacklog, BacklogNumbers / plan.VectorLength));

    /// <summary>Makes the actors, in a site whose observer is this and whose clock ends in <see cref="Clock"/>.</summary>
    public async Task OpenAsync(Site site, Spawner spawn)
    {
        _parent = spawn(parent => parent.ActorOf(Producer.Of(() => new SiteActor(site, resolvents, _lifetime))));
        _ = _lifetime.Stopped.Task.ContinueWith(
            _ =>
            {
                if (_parent is not null)
                    Lost(SiteLifetime.StoppedFromOutside);
            },
            TaskScheduler.Default);
        await Task.WhenAny(_lifetime.Started.Task, _lifetime.Stopped.Task).ConfigureAwait(false);
        _actors = [.. resolvents.SelectMany(self => site.Peers[self] ?? [])];

        // Akka constructs an actor on its first turn, which should not count in the run's time.
        await ProbeAsync(reportWaits: false).ConfigureAwait(false);
    }

    public void Start(double origin)
    {
        Clock.Schedule(epoch.StartTime, _actors, ResolventActor.Start);
        Clock.SetOrigin(origin);
    }

    /// <summary>Completes once every resolvent has dealt with all that it had been told.</summary>
    public Task ProbeAsync(bool reportWaits)
    {
        foreach (var actor in reportWaits ? _actors : [])
            actor.Tell(ResolventActor.ReportWaits, ActorRefs.NoSender);
        var answers = Task.WhenAll(_actors.Select(actor => actor.Ask(new Identify(null), Timeout.InfiniteTimeSpan)));
        return Task.WhenAny(answers, _lifetime.Stopped.Task);
    }

    public void MarkRead(int reports) => AddUnread(-reports);

    /// <summary>Stops the actors, each of which first ends the evaluation that it is in.</summary>
    public Task CloseAsync()
    {
        Clock.Dispose();
        if (Interlocked.Exchange(ref _parent, null) is not { } parent)
            return Task.CompletedTask;
        parent.Tell(PoisonPill.Instance, ActorRefs.NoSender);
        return _lifetime.Stopped.Task;
    }

    public void Dispose() => _ = CloseAsync();

    public void Closed(in IterationReport report)
    {
        AddUnread(1);
        publish(new IterationClosed(report));
    }

    public void Failed(int resolvent, Mishap mishap) => publish(new EvaluationFailed(resolvent, mishap));

    public void Lost(string cause) => publish(new ActorsLost(cause));

    public void Stuck(long iteration) => publish(new IterationStuck(iteration));

    public void Waiting(Wait wait) => publish(new WaitFound(wait));

    private void AddUnread(int reports)
    {
        lock (_gate)
        {
            var wasFull = _unread >= _backlog;
            _unread += reports;
            if (_unread >= _backlog != wasFull)
                Clock.Hold(!wasFull);
        }
    }
}
