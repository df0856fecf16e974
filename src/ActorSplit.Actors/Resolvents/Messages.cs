using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>A message from one resolvent to another.</summary>
internal abstract class PeerMessage : INoSerializationVerificationNeeded
{
    public int Sender { get; init; }

    public long Iteration { get; set; }

    /// <summary>
    /// How many times the sender had been restarted. It tells a late message of an earlier life from a new one.
    /// </summary>
    public int Life { get; init; }

    /// <summary>When this copy was sent.</summary>
    public double SentAt { get; set; }
}

/// <summary>One x_i. In a clean run all receivers get the same object, and the last of them hands it back for reuse.</summary>
internal sealed class Output : PeerMessage
{
    private int _readers;

    /// <summary>Null in a timing run. Nobody writes to it while it is out.</summary>
    public double[]? X { get; init; }

    /// <summary>When the first copy was sent.</summary>
    public double ProducedAt { get; set; }

    public Stack<Output>? Pool { get; init; }

    public void Lend(int readers) => _readers += readers;

    public void Release()
    {
        if (Pool is not null && --_readers == 0)
            Pool.Push(this);
    }
}

/// <summary>After a restart: "send me again all your outputs from this iteration on".</summary>
internal sealed class Rejoin : PeerMessage;

/// <summary>Acknowledges the output of an iteration or, with <see cref="OfRejoin"/> for that, a rejoin.</summary>
internal sealed class Ack : PeerMessage
{
    public const long OfRejoin = -1;

    public int AckedLife { get; init; }

    public double AckedSentAt { get; init; }

    public static Ack Of(PeerMessage message, int receiver, int receiversLife, double now) => new()
    {
        Sender = receiver,
        Iteration = message is Rejoin ? OfRejoin : message.Iteration,
        Life = receiversLife,
        SentAt = now,
        AckedLife = message.Life,
        AckedSentAt = message.SentAt,
    };
}

/// <summary>
/// What a resolvent is told by its site or its own timers. It is recognised by reference; the name is for people.
/// </summary>
internal sealed class Signal(string name) : INoSerializationVerificationNeeded
{
    public override string ToString() => name;
}

/// <summary>The exception of which a resolvent dies when its crash is due.</summary>
internal sealed class SimulatedCrashException() : Exception("A crash from the fault plan.");
