using ActorSplit.Scenarios;
using Akka.Actor;

namespace ActorSplit.Cluster;

/// <summary>The resolvents of one epoch on a worker.</summary>
internal sealed class WorkerSite : IDisposable
{
    private readonly Node _node;
    private readonly Address _coordinator;
    private readonly HashSet<Address> _peers;
    private readonly WallSite _wall;
    private readonly RoutingClock _clock;
    private readonly Site _site;
    private bool _isStarted;

    public WorkerSite(Node node, Address coordinator, Setup setup, IReadOnlyDictionary<int, IOperator> operators, Limits limits)
    {
        var workers = Array.ConvertAll(setup.Workers, Address.Parse);
        var homes = Array.ConvertAll(setup.Homes, worker => workers[worker]);
        int[] own = [.. Enumerable.Range(0, homes.Length).Where(resolvent => homes[resolvent] == node.Address)];
        var epoch = EpochOf(setup, own, operators, limits);
        var faults = setup.Faults is null
            ? null
            : new FaultInjector(RandomFaults.Expand(epoch.Plan.Scenario, setup.FirstDesign), homes.Length);
        faults?.Learn(setup.Faults!);

        (_node, _coordinator, _peers) = (node, coordinator, [.. homes]);
        _wall = new WallSite(epoch, own, Publish);
        _clock = new RoutingClock(_wall.Clock, node, setup.Epoch);
        _site = new Site(epoch, _clock, _wall, faults)
        {
            Trace = new TransmissionLog(setup.TracedIterations),

            // In milliseconds: room for a real round trip, and for a long vector at 8 MB/s.
            // Sooner repeats would only add to the queue.
            ShortestTimeout = 10 + (epoch.Plan.VectorLength / 1000.0),
        };
        for (var resolvent = 0; resolvent < homes.Length; resolvent++)
            _site.Peers[resolvent] = [new RemoteResolvent(homes[resolvent], resolvent)];
        Rehearsal.HoldOnce(node.Spawn);
        _wall.OpenAsync(_site, node.Spawn).GetAwaiter().GetResult();
    }

    public bool Needs(Address peer) => _peers.Contains(peer);

    public void Take(Delivery delivery)
    {
        if (delivery.Epoch == _site.Epoch.Number)
        {
            _clock.Take(
                delivery.Due, Array.ConvertAll(delivery.Receivers, receiver => _site.Peers[receiver][0]), delivery.Message);
        }
    }

    public void Obey(object order)
    {
        switch (order)
        {
            case Origin(var time) when _isStarted:
                _wall.Clock.SetOrigin(time);
                break;
            case Origin(var time):
                _isStarted = true;
                _wall.Start(time);
                break;
            case ReportsRead(var count):
                _wall.MarkRead(count);
                break;
            case Probe(var reportWaits, var ledger):
                if (ledger is not null)
                    _site.Faults!.Learn(ledger);
                _ = _wall.ProbeAsync(reportWaits).ContinueWith(
                    _ => _node.Send(_coordinator, new Probed(_site.Epoch.Number, _clock.Traffic, _site.Faults?.ToLedger())),
                    TaskScheduler.Default);
                break;
        }
    }

    public Farewell Close()
    {
        _wall.CloseAsync().GetAwaiter().GetResult();
        return new Farewell(_site.Faults?.ToLedger(), _site.Trace!.Before(long.MaxValue));
    }

    public void Dispose() => _wall.Dispose();

    private static Epoch EpochOf(Setup setup, int[] own, IReadOnlyDictionary<int, IOperator> operators, Limits limits)
    {
        // An outline names no file, and nothing that claims to be one may read any.
        var nowhere = Path.Combine(AppContext.BaseDirectory, Path.GetRandomFileName());
        var scenario = ScenarioFile.Parse(setup.Outline, new ScenarioFileOptions { Limits = limits, ConfiningFolder = nowhere });
        var states = new double[scenario.Size][][];
        if (setup.States is not null)
        {
            // The recipes of the others are made too, since shared sums depend on them, but are never run.
            var absent = Operators.Zero();
            var resolvents = scenario.Resolvents
                .Select((resolvent, index) => resolvent with { Operator = operators.GetValueOrDefault(index, absent) });
            scenario = scenario with { Resolvents = [.. resolvents] };
            foreach (var (resolvent, state) in own.Zip(setup.States))
                states[resolvent] = state;
        }

        return new Epoch(new RunPlan(scenario) { KeepsState = true }, setup.Design, setup.Tuning, states)
        {
            Number = setup.Epoch,
            FirstIteration = setup.FirstIteration,
            StartTime = setup.StartTime,
        };
    }

    private void Publish(SiteEvent news)
    {
        _node.Send(_coordinator, news);
        if (news is IterationClosed { Report.Snapshot: var (x, dual, state) })
            _site.Plan.Vectors.Return([x, dual, .. state!]);
    }
}
