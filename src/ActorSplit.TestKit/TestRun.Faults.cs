using Akka.Actor;
using Akka.TestKit;

namespace ActorSplit.TestKit;

/// <content>What a test can do to a run between two steps.</content>
public sealed partial class TestRun
{
    private readonly Dictionary<(Site Site, int Sender), Links> _probeLinks = [];

    /// <summary>Keeps the link's messages, those in flight among them, from arriving. Nothing is lost.</summary>
    /// <param name="first">One end.</param>
    /// <param name="second">The other.</param>
    /// <param name="oneWay">Whether to hold only what the first sends to the second.</param>
    public void Hold(int first, int second, bool oneWay = false)
    {
        RequireLink(first, second);
        _clock.Obstacles.Held.Add((first, second));
        if (!oneWay)
            _clock.Obstacles.Held.Add((second, first));
    }

    /// <summary>
    /// Ends a hold in both directions. Overdue messages arrive at the present time, in their order, with the next steps.
    /// </summary>
    /// <exception cref="InvalidOperationException">The link is not held.</exception>
    public void Release(int first, int second)
    {
        if (_clock.Obstacles.Held.RemoveWhere(link => link == (first, second) || link == (second, first)) == 0)
            throw new InvalidOperationException("That link is not held.");
        _clock.Unpark();
    }

    /// <summary>
    /// Loses what is sent between groups from now on, in place of any earlier partition. The unlisted form one more group.
    /// </summary>
    /// <exception cref="InputException">The groups part nobody, or name a resolvent twice or one that does not exist.</exception>
    public void Partition(params int[][] groups)
    {
        var partition = new PartitionFault([.. groups.Select(group => group.ToImmutableArray())]);
        (Scenario with { Faults = [partition] }).Validate();
        (_clock.Obstacles.Partition, _clock.Obstacles.MayHaveLost) = (partition, true);
        _clock.Unpark();
    }

    /// <summary>Ends the partition. Under the retransmit policy, senders whose time-outs have passed try again at once.</summary>
    /// <exception cref="InvalidOperationException">There is no partition.</exception>
    public void Repair()
    {
        _ = _clock.Obstacles.Partition ?? throw new InvalidOperationException("There is no partition to repair.");
        _clock.Obstacles.Partition = null;
        _clock.Unpark();
    }

    /// <summary>
    /// Kills the resolvent's actor now, with its memory, evaluation and inbox. It is down until <see cref="Restart"/>.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The run has ended, the resolvent is down already, or a probe has its place.
    /// </exception>
    public void Crash(int resolvent)
    {
        RequireActor(resolvent);
        _clock.Obstacles.Down.Add(resolvent, []);
        _clock.Obstacles.MayHaveLost = true;
        var crash = new CrashFault(resolvent) { Name = "the test's crash" };
        _faults.MachineFor(resolvent).Order(new ScheduledFault(crash, key: 0, Scenario.Size));
        _clock.Nudge(resolvent);
        Tick();
    }

    /// <summary>Has a crashed resolvent resume from its last checkpoint, after the scenario's restore cost.</summary>
    /// <exception cref="InvalidOperationException">The test has not crashed it.</exception>
    public void Restart(int resolvent)
    {
        if (!_clock.Obstacles.Down.Remove(resolvent, out var timers))
            throw new InvalidOperationException("The test has not crashed that resolvent.");

        _faults.MachineFor(resolvent).Revive(_clock.Now);
        foreach (var timer in timers)
            _clock.Schedule(_clock.Now + Scenario.Recovery.RestoreCost.Milliseconds, [timer.Target], timer.Message);
        _clock.Unpark();
        Journal.Add(new RunEvent(Now, RunEventKind.Restarted, resolvent));
    }

    /// <summary>
    /// Puts a probe in a resolvent's place from now on. It has each <see cref="ResolventMessage"/> by the time that the step
    /// which delivers it returns, and answers with <c>Reply</c> or <see cref="Send"/>. A probe completes no iterations.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The run has ended, the resolvent is down, or a probe has its place already.
    /// </exception>
    public void Replace(int resolvent, TestProbe probe)
    {
        RequireActor(resolvent);
        var sender = new ReplyAddress(((ExtendedActorSystem)_system).Provider, Send);
        _clock.StandIns.Add(resolvent, message => probe.Ref.Tell(message, sender));
    }

    /// <summary>
    /// Sends a message now in a probe's name. It meets the link's latency and faults, and is not repeated if it is lost.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The sender is no probe, the network lacks the link, or x has the wrong length.
    /// </exception>
    public void Send(ResolventMessage message)
    {
        var (from, to, iteration, x) = message;
        RequireLink(from, to);
        ArgumentOutOfRangeException.ThrowIfNegative(iteration);
        if (!_clock.StandIns.ContainsKey(from))
            throw new ArgumentException($"No probe has replaced {Scenario.Describe(from)}.", nameof(message));
        var length = _run.Plan.HasVectors ? _run.Plan.VectorLength : 0;
        if (x.AsSpan().Length != length)
            throw new ArgumentException($"X has {x.AsSpan().Length} entries, not {length}.", nameof(message));

        var output = new Output { Sender = from, Iteration = iteration, X = length == 0 ? null : [.. x] };
        output.SentAt = output.ProducedAt = _clock.Now;
        if (!_probeLinks.TryGetValue((_stage.Site, from), out var links))
            _probeLinks[(_stage.Site, from)] = links = new Links(_stage.Site, from, new KeyedRandom());
        links.Send(to, output, attempt: 0);
    }

    private void RequireIndex(int resolvent)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(resolvent);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(resolvent, Scenario.Size);
    }

    private void RequireLink(int first, int second)
    {
        RequireIndex(first);
        RequireIndex(second);
        if (first == second || !Scenario.Network.Connects(first, second))
            throw new ArgumentException($"No link joins {Scenario.Describe(first)} and {Scenario.Describe(second)}.");
    }

    private void RequireActor(int resolvent)
    {
        RequireIndex(resolvent);
        if (Status is not null)
            throw new InvalidOperationException($"The run has ended already, as {Status}.");
        if (_clock.Obstacles.Down.ContainsKey(resolvent) || _clock.StandIns.ContainsKey(resolvent))
            throw new InvalidOperationException($"The test has already crashed or replaced {Scenario.Describe(resolvent)}.");
    }
}
