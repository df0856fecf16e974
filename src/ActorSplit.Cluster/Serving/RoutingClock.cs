using Akka.Actor;

namespace ActorSplit.Cluster;

/// <summary>Stands for a resolvent on another worker. Only a <see cref="RoutingClock"/> can reach it.</summary>
internal sealed class RemoteResolvent(Address home, int index) : MinimalActorRef
{
    public Address Home => home;

    public int Index => index;

    public override ActorPath Path => field ??= new RootActorPath(home) / Invariant($"resolvent-{index + 1}");

    public override IActorRefProvider Provider =>
        throw new NotSupportedException("A resolvent on another worker has no provider here.");
}

/// <summary>
/// A worker's clock. A message for another worker leaves at once and is held back there, so it takes the stated latency or the
/// real one, whichever is longer, just as an evaluation takes its stated time or its real one.
/// </summary>
internal sealed class RoutingClock(WallClock clock, Node node, int epoch) : IClock
{
    private long _sent;
    private long _received;

    public double Now => clock.Now;

    /// <summary>What is outstanding between workers shows only in the sum over all of them.</summary>
    public Traffic Traffic
    {
        get
        {
            var (received, sent) = (Volatile.Read(ref _received), Volatile.Read(ref _sent));
            return clock.Traffic.Plus(new Traffic(sent, sent - received));
        }
    }

    public void Schedule(double at, IActorRef[] targets, object message)
    {
        if (!Array.Exists(targets, static target => target is RemoteResolvent))
        {
            clock.Schedule(at, targets, message);
            return;
        }

        foreach (var worker in targets.OfType<RemoteResolvent>().GroupBy(target => target.Home, target => target.Index))
        {
            Interlocked.Increment(ref _sent);
            node.Send(worker.Key, new Delivery(epoch, at, [.. worker], (PeerMessage)message));
        }

        if (Array.FindAll(targets, static target => target is not RemoteResolvent) is { Length: > 0 } here)
            clock.Schedule(at, here, message);
    }

    public void Take(double at, IActorRef[] targets, PeerMessage message)
    {
        clock.Schedule(at, targets, message);
        Interlocked.Increment(ref _received);
    }
}
