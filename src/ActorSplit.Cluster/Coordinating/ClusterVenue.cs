namespace ActorSplit.Cluster;

/// <summary>A run's resolvents on workers. When one is lost, the next epoch finds its resolvents on the others.</summary>
internal sealed class ClusterVenue(Run run, int[] homes, Team team, CancellationToken cancellationToken) : IVenue
{
    private const double TickInterval = 2000;

    /// <summary>In milliseconds: how long an interrupted run waits for its workers' last counts.</summary>
    private const double HurriedClose = 2000;

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    private readonly string _outline = Workers.OutlineOf(run.Plan.Scenario);
    private readonly HashSet<(int Resolvent, int Worker)> _lodged = [];
    private readonly Dictionary<int, FaultLedger> _ledgers = [];
    private readonly Dictionary<int, Traffic> _answers = [];
    private readonly int[] _unacknowledged = new int[team.Addresses.Length];
    private readonly int[] _batches = new int[team.Addresses.Length];
    private int[] _homes = homes;
    private double? _origin;
    private double _nextTick;

    public void Open()
    {
        var (epoch, ledger) = (run.Epoch, run.Faults?.ToLedger());
        _homes = Placement.Fill([.. _homes.Select(home => team.Alive.Contains(home) ? home : (int?)null)], team.Alive);
        var guests = Enumerable.Range(0, _homes.Length).ToLookup(resolvent => _homes[resolvent]);
        foreach (var worker in team.Alive)
        {
            foreach (var resolvent in guests[worker].Where(resolvent => run.Plan.HasVectors && _lodged.Add((resolvent, worker))))
                team.Send(worker, new Lodge(resolvent, run.Plan.Scenario.Resolvents[resolvent].Operator!));
            team.Send(worker, new Setup(
                _outline, run.Design.Design, epoch.Design, epoch.Tuning, epoch.Number, epoch.FirstIteration, epoch.StartTime,
                team.Addresses, _homes,
                epoch.States is { } states ? [.. guests[worker].Select(resolvent => states[resolvent])] : null,
                ledger,
                run.Monitor.Transmissions?.Iterations ?? 0));
            (_unacknowledged[worker], _batches[worker]) = (0, WallSite.BacklogOf(run.Plan, guests[worker].Count()) / 4);
        }

        for (var waiting = team.Alive.ToHashSet(); waiting.Count > 0;)
        {
            var news = team.Take(Patience);
            team.RequireNoRefusal(news);
            if (NoteLoss(news) || cancellationToken.IsCancellationRequested)
                throw new DisruptionException();
            if (news?.Message is Word.Ready)
                waiting.Remove(news.Worker);
        }
    }

    public void Start(double origin)
    {
        _origin = origin;
        foreach (var worker in team.Alive)
            SendOrigin(worker);
    }

    public SiteEvent? Next(TimeSpan patience)
    {
        if (WallClock.MachineTime is var now && now >= _nextTick)
        {
            _nextTick = now + TickInterval;
            team.SendToAll(new Tick(now, 0));
        }

        var news = team.Take(patience);
        if (NoteLoss(news))
            throw new DisruptionException();
        switch (news?.Message)
        {
            case Tick tick when team.Clocks[news.Worker].Observe(tick, news.At):
                SendOrigin(news.Worker);
                return null;
            case Probed probed when probed.Epoch == run.Epoch.Number:
                Note(news.Worker, probed.Faults);
                _answers[news.Worker] = probed.Traffic;
                return _answers.Count == team.Alive.Count ? _answers.Values.Aggregate((sum, next) => sum.Plus(next)) : null;
            case Refusal(var cause):
                return new ActorsLost($"on worker {team.NameOf(news.Worker)}, {cause}");
            case IterationClosed closed when ++_unacknowledged[news.Worker] >= _batches[news.Worker]:
                team.Send(news.Worker, new ReportsRead(_unacknowledged[news.Worker]));
                _unacknowledged[news.Worker] = 0;
                return closed;
            default:
                return news?.Message as SiteEvent;
        }
    }

    public void Probe(bool reportWaits)
    {
        _answers.Clear();
        team.SendToAll(new Probe(reportWaits, run.Faults?.ToLedger()));
    }

    public void Close()
    {
        team.SendToAll(Word.Close);
        var (waiting, deadline) = (team.Alive.ToHashSet(), WallClock.MachineTime + HurriedClose);
        while (waiting.Overlaps(team.Alive) && !(cancellationToken.IsCancellationRequested && WallClock.MachineTime > deadline))
        {
            var news = team.Take(Patience);
            if (NoteLoss(news) || news?.Message is not Farewell farewell)
                continue;
            waiting.Remove(news.Worker);
            Note(news.Worker, farewell.Faults);
            foreach (var sent in farewell.Transmissions)
            {
                if (sent.Iteration < run.Monitor.Tally.Iterations && run.Monitor.Transmissions!.Wants(sent.Iteration))
                    run.Monitor.Transmissions.Add(sent);
            }
        }

        // A worker that was lost counts as of its last probe.
        run.Faults?.Absorb(_ledgers.Values);
        _ledgers.Clear();
    }

    public void Dispose() => team.Dispose();

    private void SendOrigin(int worker) => team.Send(worker, new Origin(_origin!.Value + team.Clocks[worker].Milliseconds));

    private void Note(int worker, FaultLedger? ledger)
    {
        if (ledger is not null)
            run.Faults!.Learn(_ledgers[worker] = ledger);
    }

    /// <summary>
    /// Expels a worker that the coordinator or a peer has lost contact with, and returns whether there was one.
    /// </summary>
    private bool NoteLoss(News? news)
    {
        var (worker, cause) = news?.Message switch
        {
            ContactLost lost => (news.Worker, lost.Cause),
            PeerLost lost => (team.IndexOf(lost.Peer), $"worker {team.NameOf(news.Worker)} lost contact with it"),
            _ => (Team.Coordinator, ""),
        };
        if (!team.Expel(worker))
            return false;

        var what = Invariant($"{team.NameOf(worker)} was lost after {run.Monitor.Tally.Iterations:N0} iterations ({cause})");
        if (team.Alive.Count == 0)
            run.Monitor.Lost($"the worker at {what}, and no other is left");
        else if (run.Monitor.Status is null)
            run.Warnings.Add($"The worker at {what}. Its resolvents went on from their last state on the others.");
        return true;
    }
}
