using Akka.Actor;

namespace ActorSplit.Actors;

/// <summary>The surroundings of the resolvents in one process during one epoch. Only these differ between kinds of run.</summary>
/// <param name="epoch">The design in force, and where it starts.</param>
/// <param name="clock">Keeps time and carries delayed messages.</param>
/// <param name="observer">Hears of every iteration.</param>
/// <param name="faults">The fault plan, or null for a clean run.</param>
internal sealed class Site(Epoch epoch, IClock clock, IRunObserver observer, FaultInjector? faults)
{
    private readonly Workspace _workspace = new();

    public Epoch Epoch => epoch;

    public RunPlan Plan => epoch.Plan;

    public IClock Clock => clock;

    public IRunObserver Observer => observer;

    public FaultInjector? Faults => faults;

    /// <summary>The run's own dispatcher, or null for Akka's ordinary one.</summary>
    public VirtualDispatcher? Dispatcher { get; init; }

    /// <summary>Other cores for large evaluations, or null to evaluate on the actor's own thread.</summary>
    public Crew? Crew { get; init; }

    public TransmissionLog? Trace { get; init; }

    /// <summary>The least time-out, in milliseconds, before a message is repeated.</summary>
    public double ShortestTimeout { get; init; } = 0.1;

    /// <summary>Each resolvent, as a list of one target. All are filled in before any is told to go.</summary>
    public IActorRef[][] Peers { get; } = new IActorRef[epoch.Design.Size][];

    public Disk[] Disks { get; } =
        [.. Enumerable.Range(0, epoch.Design.Size).Select(self => new Disk(epoch.FirstIteration, epoch.States?[self]))];

    /// <summary>Whether each output is read exactly once by each receiver, all on one thread.</summary>
    public bool ReusesOutputs => SeesSameValues && faults is null;

    private bool SeesSameValues => Dispatcher is not null && Plan.Recovery.Policy != RecoveryPolicy.Stale;

    public Evaluator EvaluatorFor(int resolvent, double[][] state) => new(
        new LocalIteration(epoch.Recipes![resolvent], state),
        epoch.Wirings[resolvent].Inputs.Length,
        SeesSameValues ? _workspace : new Workspace(),
        Crew);
}
