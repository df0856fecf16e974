using System.Diagnostics;

namespace ActorSplit.Actors;

/// <summary>One run, apart from where its actors live: its plan, faults, monitor and succession of epochs.</summary>
internal sealed partial class Run
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly Func<Scenario, SplittingDesign, DesignResult?> _reroute;
    private long _lastProgress = Stopwatch.GetTimestamp();

    /// <param name="plan">The run's plan.</param>
    /// <param name="design">Its first design.</param>
    /// <param name="tuning">That design's step and scale.</param>
    /// <param name="options">What to record.</param>
    /// <param name="faults">Its faults, or null for a clean run.</param>
    /// <param name="reroute">Gets a better design for the observed delays, and blocks until the answer comes.</param>
    public Run(
        RunPlan plan, DesignResult design, Tuning tuning, RunOptions options, FaultInjector? faults,
        Func<Scenario, SplittingDesign, DesignResult?> reroute)
    {
        (Plan, Design, Options, Faults, _reroute) = (plan, design, options, faults, reroute);
        FirstEpoch = Epoch = new Epoch(plan, design.Design, tuning, Copy(plan.Replayed?.Vectors!.States));
        Monitor = new RunMonitor(Epoch, options);
    }

    public RunPlan Plan { get; }

    public DesignResult Design { get; }

    public RunOptions Options { get; }

    public FaultInjector? Faults { get; }

    public RunMonitor Monitor { get; }

    public Epoch FirstEpoch { get; }

    public Epoch Epoch { get; private set; }

    public List<Redesign> Redesigns { get; } = [];

    /// <summary>Sentences about the run's surroundings, such as a lost worker.</summary>
    public List<string> Warnings { get; } = [];

    public Checkpointer? Checkpoints { get; init; }

    /// <summary>The first design's timing. On the wall clock a "measured" compute time counts as its mean in this run.</summary>
    public TimingAnalysis Prediction => field ??=
        Options.Clock == ClockKind.Wall && Plan.Scenario.Resolvents.Any(one => one.Compute is MeasuredDelay)
            ? TimingAnalysis.Of(AsMeasured(Plan.Scenario), Design.Design)
            : FirstEpoch.Timing;

    /// <summary>The time at which the actors stopped, which in a stalled run is later than its last iteration.</summary>
    public double EndedAt { get; set; }

    public bool WantsRedesign => Monitor.Watch?.IsAlarmed == true && Monitor.Status is null;

    /// <summary>The same iterations with no arithmetic, and without one fault or, with null, without any.</summary>
    public Run TimingRunWithout(int? fault) => new(
        new RunPlan(Plan.Scenario, Monitor.Tally.Iterations),
        Design,
        FirstEpoch.Tuning,
        new RunOptions { RecordTrace = false },
        fault is null ? null : new FaultInjector([.. Faults!.All.Select(one => one.Fault)], Plan.Scenario.Size, fault),
        _reroute);

    /// <summary>
    /// Looks for a faster design. If one is worth its cost, <see cref="Epoch"/> moves on, and its actors must be made.
    /// </summary>
    public bool TryRedesign(Func<double> now)
    {
        var watch = Monitor.Watch!;
        watch.Silence();

        // The new design is made for the step and scale in force.
        var observed = watch.AsObserved() with { Step = Epoch.Tuning.Step, Scale = Epoch.Tuning.Scale };
        if (_reroute(observed, Epoch.Design) is not { Design: var design } result)
            return false;

        var (before, after, done) = (watch.CycleTimeOf(Epoch.Design), watch.CycleTimeOf(design), Monitor.Tally.Iterations);

        // One round gathers the mean and one spreads it. Both take the new design's links, not the one that has just turned slow.
        var cost = Plan.Recovery.SwitchCost?.Milliseconds ?? 2 * after;
        var needsEdges = Plan.Scenario.Lifting == Lifting.Edges && design.Edges.Any(edge => edge.W > 0);
        if (needsEdges || (Plan.Stop.Iterations - done) * (before - after) <= cost)
            return false;

        var states = Monitor.States is { } old
            ? Splitting.CarryOver(old.Select(state => state[0]), Monitor.Test!.Mean, Epoch.Design, design)
                .Select(v => new[] { v }).ToArray()
            : Epoch.States;
        Redesigns.Add(
            new Redesign(done, new Duration(now()), new Duration(cost), new Duration(before), new Duration(after), result));
        BeginAfterLastIteration(design, states, now() + cost);
        return true;
    }

    /// <summary>After an iteration: saves a checkpoint if one is due, and reports at most ten times a second.</summary>
    public void Report(IProgress<ProgressReport>? progress)
    {
        Checkpoints?.SaveIfDue(this);
        if (progress is null || Stopwatch.GetElapsedTime(_lastProgress) < ProgressInterval)
            return;

        _lastProgress = Stopwatch.GetTimestamp();
        var sample = Monitor.Sample(withObjective: false);
        var residual = sample.Residual is { } value ? FormattableString.Invariant($", residual {value:0.0e0}") : "";
        progress.Report(new ProgressReport("run", $"iteration {sample.Iterations} at {sample.Time}{residual}")
        {
            Fraction = Plan.Stop.Tolerance is null ? (double)sample.Iterations / Plan.Stop.Iterations : null,
            Sample = sample,
        });
    }

    private void BeginAfterLastIteration(SplittingDesign design, double[][][]? states, double time)
    {
        Epoch = new Epoch(Plan, design, Epoch.Tuning, states)
        {
            Number = Epoch.Number + 1,
            FirstIteration = Monitor.Tally.Iterations,
            StartTime = time,
        };
        Monitor.Begin(Epoch);
    }

    private Scenario AsMeasured(Scenario scenario)
    {
        var resolvents = scenario.Resolvents.Select((resolvent, self) => resolvent.Compute is MeasuredDelay
            ? resolvent with { Compute = new Duration(Monitor.MeanComputeTimeOf(self)) }
            : resolvent);
        return scenario with { Resolvents = [.. resolvents] };
    }
}
