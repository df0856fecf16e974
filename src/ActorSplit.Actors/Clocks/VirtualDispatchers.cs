using Akka.Actor;
using Akka.Configuration;
using Akka.Dispatch;

namespace ActorSplit.Actors;

/// <summary>
/// Hands each run its own dispatcher under one id. Akka never forgets a registered id, so an id per run would leak. It looks the
/// dispatcher up on the thread that calls <c>ActorOf</c>, which is how that thread can choose one.
/// </summary>
internal sealed class VirtualDispatchers(Config config, IDispatcherPrerequisites prerequisites)
    : MessageDispatcherConfigurator(config, prerequisites)
{
    public const string Id = "actorsplit-virtual-dispatcher";

    [ThreadStatic]
    private static VirtualDispatcher? _chosen;

    public static VirtualDispatcher Create(ActorSystem system)
    {
        var configurator = new VirtualDispatchers(system.Dispatchers.DefaultDispatcherConfig, system.Dispatchers.Prerequisites);

        // Only the first registration holds, and any of them serves.
        system.Dispatchers.RegisterConfigurator(Id, configurator);
        return new VirtualDispatcher(configurator);
    }

    /// <summary>Makes an actor on a run's dispatcher or, with none, on the system's default one.</summary>
    public static IActorRef ActorOf(IActorRefFactory parent, VirtualDispatcher? dispatcher, Props props, string? name = null)
    {
        if (dispatcher is null)
            return parent.ActorOf(props, name);

        var outer = _chosen;
        _chosen = dispatcher;
        try
        {
            return parent.ActorOf(props.WithDispatcher(Id), name);
        }
        finally
        {
            _chosen = outer;
        }
    }

    public override MessageDispatcher Dispatcher() =>
        _chosen ?? throw new InvalidOperationException($"Only ActorSplit's own actors can run on {Id}.");
}
