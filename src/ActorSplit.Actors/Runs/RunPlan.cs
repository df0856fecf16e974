namespace ActorSplit.Actors;

/// <summary>What holds for a whole run, whatever its design.</summary>
internal sealed class RunPlan
{
    private readonly Delay[] _compute;
    private readonly bool _observesAll;

    /// <param name="scenario">A valid scenario.</param>
    /// <param name="timingOnlyFor">Skip the arithmetic, and run exactly so many iterations.</param>
    public RunPlan(Scenario scenario, long? timingOnlyFor = null)
    {
        (Scenario, Recovery, VectorLength) = (scenario, scenario.Recovery, scenario.VectorLength);
        HasVectors = timingOnlyFor is null && !scenario.IsTimingOnly;
        Stop = timingOnlyFor is { } iterations ? new StopRule(iterations) : scenario.StopRule;
        _observesAll = Recovery.Redesign || Recovery.Policy == RecoveryPolicy.Stale;
        Vectors = new VectorPool(VectorLength);
        _compute = [.. scenario.Resolvents.Select(resolvent => resolvent.Compute)];
    }

    public Scenario Scenario { get; }

    public Recovery Recovery { get; }

    public StopRule Stop { get; }

    public int VectorLength { get; }

    public bool HasVectors { get; }

    /// <summary>Whether snapshots carry each resolvent's state, from which another epoch can start.</summary>
    public bool KeepsState { get => field || _observesAll; init; }

    /// <summary>In a resumed virtual run, the checkpoint up to which iterations only keep time.</summary>
    public RunProgress? Replayed { get; init => (field, FirstComputed) = (value, value?.Tally.Iterations ?? 0); }

    /// <summary>The first iteration with any arithmetic.</summary>
    public long FirstComputed { get; private init; }

    /// <summary>Spare vectors for snapshots.</summary>
    public VectorPool Vectors { get; }

    /// <summary>Whether the observer is shown this iteration's vectors.</summary>
    public bool Observes(long iteration) =>
        _observesAll || !Scenario.Faults.IsEmpty || StoppingTest.Needs(iteration, Stop, (long)_compute.Length * VectorLength);

    /// <summary>Names the random stream of a link or, with both ends the same, of a resolvent.</summary>
    public ulong KeyOf(int from, int to) => KeyedRandom.Combine(KeyedRandom.Combine((ulong)Scenario.Seed, from), to);

    public double ComputeTimeOf(int resolvent, long iteration, KeyedRandom random) =>
        _compute[resolvent] is ConstantDelay constant
            ? constant.Time.Milliseconds
            : _compute[resolvent].Draw(random, KeyedRandom.Combine(KeyOf(resolvent, resolvent), iteration)).Milliseconds;
}
