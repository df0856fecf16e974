using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;

namespace ActorSplit.Cluster;

internal enum PacketKind : byte
{
    /// <summary>"We speak different versions." It is 0 in every version, and is never answered.</summary>
    Mismatch,

    /// <summary>Some bytes of a message.</summary>
    Part,

    /// <summary>Its last bytes.</summary>
    End,

    /// <summary>"I have taken in <see cref="Channel.CreditBytes"/> more."</summary>
    Credit,
}

/// <summary>
/// All that travels between processes, apart from Akka's own membership messages. It fits in one of Akka's frames.
/// </summary>
internal sealed record Packet(byte Version, PacketKind Kind, ReadOnlyMemory<byte> Bytes = default)
{
    /// <summary>Raise it with any change to <see cref="Wire"/>.</summary>
    public const byte CurrentVersion = 1;
}

/// <summary>Two bytes of header and the packet's own. It names no types, and takes nothing but packets.</summary>
internal sealed class PacketSerializer(ExtendedActorSystem system) : Serializer(system)
{
    /// <summary>Akka calls this one in the place of a serializer that has settings.</summary>
    public PacketSerializer(ExtendedActorSystem system, Config settings)
        : this(system) => _ = settings;

    public override int Identifier => 24_071;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => obj is Packet packet
        ? [packet.Version, (byte)packet.Kind, .. packet.Bytes.Span]
        : throw new SerializationException($"Only ActorSplit's messages travel between its processes, not {obj.GetType()}.");

    public override object FromBinary(byte[] bytes, Type? type) => bytes is [var version, var kind, ..]
        ? new Packet(version, (PacketKind)kind, bytes.AsMemory(2))
        : throw new SerializationException("A packet has no header.");
}
