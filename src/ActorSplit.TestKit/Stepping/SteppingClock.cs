using Akka.Actor;

namespace ActorSplit.TestKit;

/// <summary>
/// A virtual clock that tells one message at a time. Every message passes through it, so it can show, hold or divert any.
/// </summary>
internal sealed class SteppingClock(Func<Site> site) : IVirtualClock
{
    private readonly Agenda _agenda = new();
    private readonly List<Letter> _parked = [];
    private readonly Dictionary<IActorRef, int> _indices = [];
    private (int Resolvent, Disk Disk, int Life)? _lastTold;

    public double Now { get; set; }

    public double Next => _agenda.Next;

    public Obstacles Obstacles { get; } = new();

    public Journal Journal { get; } = new();

    /// <summary>Who receives in a resolvent's place. Its actor lives on, but is told nothing.</summary>
    public Dictionary<int, Action<ResolventMessage>> StandIns { get; } = [];

    public IEnumerable<ResolventMessage> InFlight =>
        _parked.Concat(_agenda.Pending).Where(letter => letter.Message is Output).Select(Show);

    public void Schedule(double at, IActorRef[] targets, object message)
    {
        foreach (var target in targets)
        {
            var letter = new Letter(Math.Max(at, Now), target, message);
            if (double.IsPositiveInfinity(at))
                Obstacles.Down.GetValueOrDefault(IndexOf(target))?.Add(letter);
            else if (message is not PeerMessage sent || Admit(sent, IndexOf(target)))
                _agenda.Add(letter);
        }
    }

    public bool Advance()
    {
        if (_agenda.Take() is not { } letter)
            return false;

        Now = letter.Due;
        if (letter.Message is Unacknowledged && !Obstacles.MayHaveLost)
            return true;
        if (MustWait(letter))
            _parked.Add(letter);
        else
            Deliver(letter);
        return true;
    }

    public void Clear()
    {
        _agenda.Clear();
        _parked.Clear();
        _indices.Clear();
        foreach (var timers in Obstacles.Down.Values)
            timers.Clear();
    }

    /// <summary>
    /// Makes the very next step tell the resolvent a message that means nothing, so that it looks at its machine.
    /// </summary>
    public void Nudge(int resolvent) => _agenda.AddFirst(new Letter(Now, site().Peers[resolvent][0], new Signal("nudge")));

    /// <summary>Notes whether the resolvent that was last told a message died of it.</summary>
    public void NoteCrash()
    {
        if (_lastTold is var (resolvent, disk, life) && disk.Life > life)
            Journal.Add(new RunEvent(new Duration(Now), RunEventKind.Crashed, resolvent));
        _lastTold = null;
    }

    /// <summary>Lets whatever no longer has to wait go on now, in its old order.</summary>
    public void Unpark()
    {
        foreach (var letter in _parked.Where(letter => !MustWait(letter)))
            _agenda.Add(letter with { Due = Now });
        _parked.RemoveAll(letter => !MustWait(letter));
    }

    private bool Admit(PeerMessage message, int receiver)
    {
        var isCut = Obstacles.Cuts(message.Sender, receiver);
        if (message is Output)
        {
            Journal.LinksUsed.Add((site().Epoch.Design, message.Sender, receiver));
            Note(isCut ? RunEventKind.Lost : RunEventKind.Sent, message, receiver);
        }

        return !isCut;
    }

    /// <summary>Time-outs wait too, so that an obstructed run comes to rest and does not use up its attempts.</summary>
    private bool MustWait(Letter letter) => letter.Message switch
    {
        PeerMessage message => Obstacles.Held.Contains((message.Sender, IndexOf(letter.Target))),
        Unacknowledged overdue => Obstacles.Separate(IndexOf(letter.Target), overdue.Receiver),
        _ => false,
    };

    private void Deliver(Letter letter)
    {
        var receiver = IndexOf(letter.Target);
        var standIn = StandIns.GetValueOrDefault(receiver);
        if (letter.Message is Output output)
            Note(standIn is null && IsDown(receiver) ? RunEventKind.Lost : RunEventKind.Delivered, output, receiver);

        if (standIn is null)
        {
            _lastTold = (receiver, site().Disks[receiver], site().Disks[receiver].Life);
            letter.Target.Tell(letter.Message, ActorRefs.NoSender);
        }
        else if (letter.Message is PeerMessage message and not Ack)
        {
            Schedule(Now, site().Peers[message.Sender], Ack.Of(message, receiver, site().Disks[receiver].Life, Now));
            if (message is Output)
                standIn(Show(letter));
        }
    }

    private bool IsDown(int resolvent) => site().Faults!.DownUntil(resolvent) > Now || site().Faults!.NextCrash(resolvent) <= Now;

    private ResolventMessage Show(Letter letter)
    {
        var output = (Output)letter.Message;
        return new ResolventMessage(output.Sender, IndexOf(letter.Target), output.Iteration, [.. output.X ?? []])
        {
            SentAt = new Duration(output.SentAt),
            ArrivesAt = MustWait(letter) ? null : new Duration(letter.Due),
        };
    }

    private void Note(RunEventKind kind, PeerMessage message, int receiver) =>
        Journal.Add(new RunEvent(new Duration(Now), kind, message.Sender, receiver, message.Iteration));

    private int IndexOf(IActorRef actor)
    {
        if (_indices.Count == 0)
        {
            foreach (var (index, peer) in site().Peers.Index())
                _indices[peer[0]] = index;
        }

        return _indices[actor];
    }
}
