using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>The parent of a site's resolvents. It restarts one that crashes; any other exception fails the run.</summary>
/// <param name="site">Their surroundings. The actor fills in its peers.</param>
/// <param name="resolvents">The indices of those that live here.</param>
/// <param name="lifetime">Hears when they exist and when they are gone.</param>
internal sealed class SiteActor(Site site, IEnumerable<int> resolvents, SiteLifetime lifetime) : UntypedActor
{
    private readonly Dictionary<IActorRef, int> _indices = [];

    protected override void PreStart()
    {
        foreach (var self in resolvents)
        {
            var props = Producer.Of(() => new ResolventActor(site, self));
            var child = VirtualDispatchers.ActorOf(Context, site.Dispatcher, props, $"resolvent-{self + 1}");
            (site.Peers[self], _indices[child]) = ([child], self);
        }

        lifetime.Started.TrySetResult();
    }

    protected override void PostStop() => lifetime.Stopped.TrySetResult();

    protected override void OnReceive(object message) => Unhandled(message);

    protected override SupervisorStrategy SupervisorStrategy() => new CrashStrategy(site, _indices);

    /// <summary>
    /// One for one, since Akka restarts siblings in no fixed order; and without end, since the plan sets the count.
    /// </summary>
    private sealed class CrashStrategy(Site site, Dictionary<IActorRef, int> indices)
        : OneForOneStrategy(
            maxNrOfRetries: -1, withinTimeMilliseconds: -1, Akka.Actor.Decider.From(Directive.Stop), loggingEnabled: false)
    {
        protected override Directive Handle(IActorRef child, Exception exception)
        {
            if (exception is SimulatedCrashException)
                return Directive.Restart;

            var cause = exception.GetBaseException();
            site.Observer.Lost(
                $"{site.Plan.Scenario.Describe(indices[child])} met {cause.GetType().Name}: {cause.Message.TrimEnd('.')}");
            return Directive.Stop;
        }
    }
}

/// <summary>The two moments of a site that its owner waits for.</summary>
internal sealed class SiteLifetime
{
    public const string StoppedFromOutside = "its actors were stopped from outside, as when their actor system terminates";

    public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public TaskCompletionSource Stopped { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
}
