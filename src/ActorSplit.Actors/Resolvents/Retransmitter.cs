using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>An output that is kept in case a receiver needs it again.</summary>
internal readonly record struct KeptOutput(long Iteration, double[]? X, double ProducedAt);

/// <summary>A message that awaits its acknowledgement. It is also the time-out that its sender is told.</summary>
internal sealed record Unacknowledged(int Receiver, long AckIteration, Func<PeerMessage> Copy, double Since)
    : INoSerializationVerificationNeeded
{
    public int Attempts { get; set; }
}

/// <summary>Delivers one life of one resolvent's outputs at least once: acknowledgements, time-outs and replay.</summary>
internal sealed class Retransmitter(Site site, int self, Links links, IActorRef[] timer, IEnumerable<KeptOutput> restored)
{
    /// <summary>
    /// A wait is at least this share of the message's age, so an outage of any length costs only thousands of tries.
    /// </summary>
    private const double BackOff = 1.0 / 256;

    /// <summary>By now the back-off has spanned 10^13 time-outs.</summary>
    private const int MostAttempts = 8192;

    private readonly FaultInjector _faults = site.Faults!;
    private readonly Wiring _wiring = site.Epoch.Wirings[self];
    private readonly int _life = site.Disks[self].Life;
    private readonly Queue<KeptOutput> _kept = new(restored);
    private readonly Dictionary<(int Receiver, long Iteration), Unacknowledged> _waiting = [];
    private readonly Dictionary<int, int> _livesOfPeers = [];
    private readonly Dictionary<int, double> _roundTrips = [];
    private readonly Dictionary<int, long> _extraMessages = [];

    public KeptOutput[] Kept => [.. _kept];

    public void Broadcast(KeptOutput output)
    {
        _kept.Enqueue(output);
        while (_kept.Peek().Iteration < output.Iteration - site.Epoch.ReplayDepthOf(self))
        {
            var forgotten = _kept.Dequeue().Iteration;
            foreach (var receiver in _wiring.Receivers)
                _waiting.Remove((receiver, forgotten));
        }

        var isRepeat = output.Iteration <= site.Disks[self].LastSent;
        site.Disks[self].LastSent = Math.Max(site.Disks[self].LastSent, output.Iteration);
        foreach (var receiver in _wiring.Receivers)
            Send(receiver, output, isRepeat);
    }

    /// <summary>After a restart, asks for the inputs that were lost, and repeats what may not have arrived.</summary>
    public void RejoinAt(long iteration)
    {
        foreach (var input in _wiring.Inputs)
            Track(input.Sender, Ack.OfRejoin, NewRejoin, isRepeat: true);
        foreach (var receiver in _wiring.Receivers)
            Replay(receiver, from: 0);

        Rejoin NewRejoin() => new() { Sender = self, Iteration = iteration, Life = _life };
    }

    public void Receive(PeerMessage message)
    {
        if (message is Ack ack)
        {
            Settle(ack);
            return;
        }

        links.Send(message.Sender, Ack.Of(message, self, _life, site.Clock.Now), NextAttempt(message.Sender));
        if (message is Rejoin && message.Life > _livesOfPeers.GetValueOrDefault(message.Sender))
        {
            _livesOfPeers[message.Sender] = message.Life;
            Replay(message.Sender, message.Iteration);
        }
    }

    public void TimeOut(Unacknowledged message)
    {
        if (ReferenceEquals(_waiting.GetValueOrDefault((message.Receiver, message.AckIteration)), message)
            && !_faults.IsSilenced(self, message.Receiver, site.Clock.Now))
        {
            Transmit(message, isRepeat: true);
        }
    }

    private void Settle(Ack ack)
    {
        // What an earlier life of either end acknowledged may have died with it.
        if (ack.AckedLife != _life || ack.Life < _livesOfPeers.GetValueOrDefault(ack.Sender))
            return;

        _waiting.Remove((ack.Sender, ack.Iteration));
        var sample = site.Clock.Now - ack.AckedSentAt;
        _roundTrips[ack.Sender] = double.Lerp(RoundTripTo(ack.Sender), sample, 0.25);
    }

    private void Replay(int receiver, long from)
    {
        foreach (var output in _kept.Where(output => output.Iteration >= from))
            Send(receiver, output, isRepeat: true);
    }

    private void Send(int receiver, KeptOutput output, bool isRepeat) => Track(
        receiver,
        output.Iteration,
        () => new Output
        {
            Sender = self,
            Iteration = output.Iteration,
            Life = _life,
            X = output.X,
            ProducedAt = output.ProducedAt,
        },
        isRepeat);

    private void Track(int receiver, long ackIteration, Func<PeerMessage> copy, bool isRepeat) =>
        Transmit(_waiting[(receiver, ackIteration)] = new Unacknowledged(receiver, ackIteration, copy, site.Clock.Now), isRepeat);

    private void Transmit(Unacknowledged message, bool isRepeat)
    {
        var (receiver, now, copy) = (message.Receiver, site.Clock.Now, message.Copy());
        copy.SentAt = now;
        if (isRepeat && copy is Output)
            _faults.CountResend(self, receiver);
        var (departure, isInFlight) = links.Send(receiver, copy, isRepeat ? NextAttempt(receiver) : 0);

        // The simulator knows when no acknowledgement can ever come, and uses that only to let a hopeless run end.
        var isPointless = isInFlight && _faults.IsSilenced(receiver, self, now) && !_faults.MayCrash(receiver, now);
        if (isPointless || ++message.Attempts == MostAttempts)
            return;

        var timeout = site.Plan.Recovery.Timeout?.Milliseconds ?? Math.Max(2 * RoundTripTo(receiver), site.ShortestTimeout);
        site.Clock.Schedule(departure + Math.Max(timeout, BackOff * (now - message.Since)), timer, message);
    }

    private double RoundTripTo(int peer) => _roundTrips.TryGetValue(peer, out var measured)
        ? measured
        : links.LatencyTo(peer) + site.Plan.Scenario.Network.LatencyOf(peer, self)!.Mean.Milliseconds;

    /// <summary>A number that no other message on this link has, so that it draws its own fate.</summary>
    private long NextAttempt(int peer) =>
        ((long)_life << 40) + (_extraMessages[peer] = _extraMessages.GetValueOrDefault(peer) + 1);
}
