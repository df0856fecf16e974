using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>One resolvent's outgoing links: their delays, their queues and their faults.</summary>
internal sealed class Links
{
    private readonly Site _site;
    private readonly int _self;
    private readonly int[] _receivers;
    private readonly KeyedRandom _random;
    private readonly Dictionary<int, Route> _routes = [];

    /// <summary>Where nothing is random or queued, receivers at equal latency share one entry in the clock.</summary>
    private readonly (double Latency, IActorRef[] Targets)[]? _fanOut;

    public Links(Site site, int self, KeyedRandom random)
    {
        (_site, _self, _random) = (site, self, random);
        _receivers = site.Epoch.Wirings[self].Receivers;
        var network = site.Plan.Scenario.Network;
        if (site.Faults is null
            && _receivers.All(to => network.LatencyOf(self, to) is ConstantDelay && network.TransmissionTime(self, to, 1) == 0))
        {
            _fanOut =
            [
                .. _receivers.GroupBy(LatencyTo).Select(group => (group.Key, group.Select(to => site.Peers[to][0]).ToArray())),
            ];
        }
    }

    public double LatencyTo(int receiver) => _site.Plan.Scenario.Network.LatencyOf(_self, receiver)!.Mean.Milliseconds;

    public void Broadcast(Output output)
    {
        if (_fanOut is null)
        {
            foreach (var receiver in _receivers)
                Send(receiver, output, attempt: 0);
            return;
        }

        foreach (var (latency, targets) in _fanOut)
            _site.Clock.Schedule(output.SentAt + latency, targets, output);
        if (_site.Trace?.Wants(output.Iteration) == true)
        {
            foreach (var receiver in _receivers)
                _site.Trace.Add(output, receiver, output.SentAt + LatencyTo(receiver), isRepeat: false);
        }
    }

    /// <summary>Puts a message on a link.</summary>
    /// <param name="receiver">The far end.</param>
    /// <param name="message">What to send.</param>
    /// <param name="attempt">0 for an output's first copy, which thus draws the same delay as in a clean run.</param>
    /// <returns>When it has left the link's queue, and whether it is on its way.</returns>
    public (double Departure, bool IsInFlight) Send(int receiver, PeerMessage message, long attempt)
    {
        var route = RouteTo(receiver);
        var departure = message.SentAt;
        if (route.Transmission > 0 && message is Output)
            departure = route.FreeAt = Math.Max(departure, route.FreeAt) + route.Transmission;

        var key = KeyedRandom.Combine(KeyedRandom.Combine(route.Key, message.Iteration), attempt);
        var transit = new Transit(_self, receiver, new Duration(message.SentAt), route.Latency.Draw(_random, key), Copies: 1);
        if (_site.Faults is { } faults)
            transit = faults.Disturb(transit, key, counts: message is Output);

        for (var copy = 1; copy <= transit.Copies; copy++)
            _site.Clock.Schedule(departure + (copy * transit.Latency.Milliseconds), _site.Peers[receiver], message);
        if (message is Output && _site.Trace?.Wants(message.Iteration) == true)
        {
            double? arrives = transit.Copies > 0 ? departure + transit.Latency.Milliseconds : null;
            _site.Trace.Add(message, receiver, arrives, isRepeat: attempt != 0);
        }

        return (departure, transit.Copies > 0);
    }

    private Route RouteTo(int receiver)
    {
        if (_routes.TryGetValue(receiver, out var route))
            return route;

        var network = _site.Plan.Scenario.Network;
        return _routes[receiver] = new Route(
            network.LatencyOf(_self, receiver)!, network.TransmissionTime(_self, receiver, _site.Plan.VectorLength),
            _site.Plan.KeyOf(_self, receiver));
    }

    private sealed record Route(Delay Latency, double Transmission, ulong Key)
    {
        public double FreeAt { get; set; }
    }
}
