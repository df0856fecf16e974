using ActorSplit.Design;
using ActorSplit.Design.Search;
using Akka.Actor;

namespace ActorSplit.TestKit;

/// <summary>
/// A run of real actors that moves only when the test steps it, on the test's own thread. Left undisturbed, it has the times and
/// the bits of an ordinary run on the virtual clock. Resolvents and iterations are indexed from 0. It is not thread-safe.
/// </summary>
public sealed partial class TestRun : IDisposable
{
    private readonly ActorSystem _system;
    private readonly Run _run;
    private readonly FaultInjector _faults;
    private readonly SteppingClock _clock;
    private readonly VirtualStage _stage;
    private readonly List<Evaluation> _evaluations = [];
    private RunResult? _result;
    private bool _isDisposed;

    /// <summary>
    /// Makes the design and the actors, and stops before time 0. Dispose of the run before its system terminates.
    /// </summary>
    /// <exception cref="InputException">The scenario is invalid.</exception>
    /// <exception cref="NoDesignException">No such design exists.</exception>
    public TestRun(ActorSystem system, Scenario scenario)
    {
        scenario.Validate();
        (_system, Scenario) = (system, scenario);
        var design = Designer.Design(scenario);
        _faults = new FaultInjector(RandomFaults.Expand(scenario, design.Design), scenario.Size);
        _clock = new SteppingClock(() => _stage!.Site) { Obstacles = { MayHaveLost = _faults.CanLose } };
        _faults.ExpectUnplannedFaults();
        _run = new Run(
            new RunPlan(scenario),
            design,
            Tuner.Tune(scenario, design),
            new RunOptions { RecordTrace = false, OnEvaluation = _evaluations.Add },
            _faults,
            (observed, current) => Rerouting.Improve(observed, current, CancellationToken.None));
        _stage = new VirtualStage(_run, system, create => create(system), _clock);
    }

    /// <summary>The scenario.</summary>
    public Scenario Scenario { get; }

    /// <summary>The design in force.</summary>
    public SplittingDesign Design => _run.Epoch.Design;

    /// <summary>The virtual time.</summary>
    public Duration Now => new(_clock.Now);

    /// <summary>The iterations that every resolvent has completed.</summary>
    public long Iterations => _evaluations.Count / Scenario.Size;

    /// <summary>How the run ended, or null while it can go on.</summary>
    public RunStatus? Status => _run.Monitor.Status;

    /// <summary>The evaluations of the complete iterations, by iteration and resolvent.</summary>
    public IReadOnlyList<Evaluation> Evaluations => _evaluations;

    /// <summary>Every x that has been sent and has not arrived, by the time at which it is or was due.</summary>
    public ImmutableArray<ResolventMessage> InFlight => [.. _clock.InFlight];

    /// <summary>The last 10,000 events, oldest first.</summary>
    public ImmutableArray<RunEvent> Events => [.. _clock.Journal.Latest];

    internal Journal Journal => _clock.Journal;

    private bool CanGoOn => Status is null && double.IsFinite(_clock.Next);

    /// <summary>Goes on until one x arrives, or one resolvent sends its x or crashes.</summary>
    /// <returns>False if the run ended or came to rest first.</returns>
    public bool Step()
    {
        var seen = Journal.Count;
        return StepUntil(() => Journal.Count > seen);
    }

    /// <summary>Goes on until every resolvent has completed so many more iterations.</summary>
    /// <returns>False if the run ended or came to rest first, as it does behind a held link.</returns>
    public bool StepIterations(long count = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var start = Iterations;
        return StepUntil(() => Iterations - start >= count);
    }

    /// <summary>Lets so much time pass, its last instant included, unless the run ends sooner.</summary>
    public void StepFor(Duration time)
    {
        if (!time.IsValid)
            throw new ArgumentOutOfRangeException(nameof(time), time, "The time must be finite and not negative.");

        var until = _clock.Now + time.Milliseconds;
        StepUntil(() => _clock.Next > until);
        if (Status is null)
            _clock.Now = until;
    }

    /// <summary>
    /// Goes on to the end. A run that comes to rest before it, for the test's doing or the scenario's, has stalled.
    /// </summary>
    /// <returns>The result, without a trace or the time lost to faults.</returns>
    public RunResult RunToEnd()
    {
        while (Status is null)
            Tick();
        return _result ??= RunResults.Of(_run, cost: null, CancellationToken.None);
    }

    /// <summary>Stops the actors.</summary>
    public void Dispose()
    {
        if (!_isDisposed)
            _stage.Dispose();
        _isDisposed = true;
    }

    private bool StepUntil(Func<bool> isDone)
    {
        while (!isDone() && CanGoOn)
            Tick();
        return isDone();
    }

    private void Tick()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        _stage.Step();
        _clock.NoteCrash();
    }
}
