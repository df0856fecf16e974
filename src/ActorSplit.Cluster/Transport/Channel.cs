using Akka.Actor;

namespace ActorSplit.Cluster;

/// <summary>
/// Messages of any size to and from one other process, in order. Akka drops a message that is larger than its frame, and
/// queues without bound; so they go in parts, and only a window of them at a time, which keeps heartbeats from waiting
/// behind a data set.
/// </summary>
internal sealed class Channel(IActorRef peer, IActorRef self, byte version)
{
    public const int CreditBytes = 1 << 19;

    /// <summary>Within Akka's frame of 128,000 bytes, and small enough to stay off the large object heap.</summary>
    private const int PartBytes = 1 << 16;

    private const int WindowBytes = 8 * CreditBytes;

    private readonly Queue<Packet> _waiting = new();
    private MemoryStream? _incoming;
    private long _uncredited;
    private long _received;

    /// <summary>Any thread may call it.</summary>
    public void Send(ReadOnlyMemory<byte> message)
    {
        lock (_waiting)
        {
            for (; message.Length > PartBytes; message = message[PartBytes..])
                _waiting.Enqueue(new Packet(version, PacketKind.Part, message[..PartBytes]));
            _waiting.Enqueue(new Packet(version, PacketKind.End, message));
            Flush(credit: 0);
        }
    }

    public void SendMismatch() => peer.Tell(new Packet(version, PacketKind.Mismatch), self);

    /// <summary>The message that this packet completes, if it does. One thread calls it.</summary>
    public MemoryStream? Receive(Packet packet)
    {
        if (packet.Kind == PacketKind.Credit)
        {
            lock (_waiting)
                Flush(CreditBytes);
            return null;
        }

        for (_received += packet.Bytes.Length; _received >= CreditBytes; _received -= CreditBytes)
            peer.Tell(new Packet(version, PacketKind.Credit), self);

        var message = _incoming ?? new MemoryStream(packet.Bytes.Length);
        message.Write(packet.Bytes.Span);
        _incoming = packet.Kind == PacketKind.End ? null : message;
        if (_incoming is not null)
            return null;
        message.Position = 0;
        return message;
    }

    private void Flush(int credit)
    {
        _uncredited -= credit;
        while (_uncredited < WindowBytes && _waiting.TryDequeue(out var packet))
        {
            _uncredited += packet.Bytes.Length;
            peer.Tell(packet, self);
        }
    }
}
