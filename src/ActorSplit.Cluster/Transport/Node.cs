using System.Collections.Concurrent;
using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using Akka.Remote;

namespace ActorSplit.Cluster;

/// <summary>The other process has become a member of the cluster.</summary>
internal sealed record Joined;

/// <summary>
/// Messages to or from the other process may have been lost. Akka delivers at most once, and reconnects in silence.
/// </summary>
internal sealed record ContactLost(string Cause);

/// <summary>The other process sent something that cannot be understood.</summary>
internal sealed record Garbled(string Cause) : Refusal(Cause);

/// <summary>One process's end of one run's cluster: an actor system, and one actor through which all messages come in.</summary>
internal sealed class Node : IAsyncDisposable
{
    private const string GateName = "gate";

    private readonly ConcurrentDictionary<Address, Channel> _channels = new();
    private readonly ExtendedActorSystem _system;
    private readonly IActorRef _gate;
    private readonly byte _protocol;

    /// <param name="settings">Its address and security.</param>
    /// <param name="receive">
    /// Is given each message, and each event above, with the process that it concerns; one at a time.
    /// </param>
    /// <exception cref="InputException">The address cannot be listened on.</exception>
    public Node(NodeSettings settings, Action<Node, Address, object> receive)
    {
        try
        {
            _system = (ExtendedActorSystem)ActorSystem.Create("actorsplit", settings.ToSetup());
        }
        catch (Exception error) when (RootOf(error) is System.Net.Sockets.SocketException cause)
        {
            throw new InputException(
                settings.Listen.ToString(), $"it cannot be listened on ({cause.Message})", "Choose another port or host");
        }

        _protocol = settings.Protocol;
        Membership = Akka.Cluster.Cluster.Get(_system);
        _gate = _system.ActorOf(Producer.Of(() => new Gate(this, receive)).WithDispatcher("actorsplit-gate"), GateName);
        _system.EventStream.Subscribe<DisassociatedEvent>(_gate);
        _system.EventStream.Subscribe<AssociationErrorEvent>(_gate);
        Membership.Subscribe(
            _gate, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.UnreachableMember));
    }

    public Akka.Cluster.Cluster Membership { get; }

    public Address Address => Membership.SelfAddress;

    public IActorRef Spawn(Func<IActorRefFactory, IActorRef> create) => create(_system);

    public Address AddressOf(IPEndPoint endPoint) => Address.WithHost(endPoint.Address.ToString()).WithPort(endPoint.Port);

    /// <summary>The message is copied before this returns. Any thread may call it.</summary>
    public void Send(Address to, object message) => ChannelTo(to, _gate).Send(Wire.Encode(message));

    public async ValueTask DisposeAsync() => await _system.Terminate().ConfigureAwait(false);

    private static Exception RootOf(Exception error) => error.InnerException is { } inner ? RootOf(inner) : error;

    /// <summary>The gate gives its own reference, since a message may reach it before the constructor has returned.</summary>
    private Channel ChannelTo(Address address, IActorRef gate)
    {
        if (_channels.TryGetValue(address, out var known))
            return known;
        var peer = address == Address ? gate : _system.Provider.ResolveActorRef($"{address}/user/{GateName}");
        return _channels.GetOrAdd(address, new Channel(peer, gate, _protocol));
    }

    /// <summary>It has a thread of its own, so that it answers however busy the resolvents are.</summary>
    private sealed class Gate(Node node, Action<Node, Address, object> receive) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            var from = Sender.Path.Address.HasGlobalScope ? Sender.Path.Address : node.Address;
            var (about, news) = message switch
            {
                Packet packet => (from, Open(packet, node.ChannelTo(from, Self))),
                AssociationErrorEvent error => (error.RemoteAddress, new ContactLost(RootOf(error.Cause).Message.TrimEnd('.'))),
                DisassociatedEvent closed => (closed.RemoteAddress, new ContactLost("its connection closed")),
                ClusterEvent.UnreachableMember silent => (silent.Member.Address, new ContactLost("it stopped answering")),
                ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Joining or MemberStatus.Up } member } =>
                    (member.Address, new Joined()),
                _ => (from, null),
            };
            if (news is not null)
                receive(node, about, news);
        }

        private object? Open(Packet packet, Channel channel)
        {
            if (packet.Version != node._protocol)
            {
                if (packet.Kind != PacketKind.Mismatch)
                    channel.SendMismatch();
                return new Garbled(
                    Invariant($"it speaks version {packet.Version} of the protocol, and this process version {node._protocol}"));
            }

            try
            {
                return channel.Receive(packet) is { } whole ? Wire.Decode(whole) : null;
            }
            catch (Exception error)
            {
                return new Garbled($"a message could not be read ({error.Message.TrimEnd('.')})");
            }
        }
    }
}
