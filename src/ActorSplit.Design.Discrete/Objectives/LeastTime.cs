using ActorSplit.Design.Search;

namespace ActorSplit.Design.Discrete;

/// <summary>The cycle time, or the end of a horizon of iterations: the objective of (31) and (33).</summary>
internal sealed class LeastTime(Timetable times, MinIterationTimeSpec spec) : PatternObjective(
    times, new TopologyRules(spec.Reorder, spec.Method == IterationTimeMethod.Milp, Math.Max(1, spec.MinWDegree)), spec.Connectivity)
{
    /// <summary>"Optimal" means that no pattern is quicker by this share.</summary>
    private const double Resolution = 1e-7;

    /// <summary>The most links x iterations to write out start times for.</summary>
    private const int MostStarts = 6000;

    /// <summary>Up to this size CP-SAT needs no help, and then every pattern is strictly one of its own.</summary>
    private const int MostWithoutGuesses = 8;

    public override bool IsProvable => base.IsProvable && (spec.Horizon is not { } horizon || IsShort(horizon) || horizon > Times.Size);

    public override SpectralObjective Weighting => spec.Objective;

    /// <summary>Each resolvent waits for its own output and for round trips along W, which span two iterations unless in Z.</summary>
    public override double LowerBound()
    {
        var all = Links.Order;
        var roundTrip = all.Max(one => all.Select(other => Times.Hop(one, other) + Times.Hop(other, one)).Order().ElementAt(Rules.MinWDegree - 1));
        var period = Math.Max(Times.Compute.Max(), Rules.WithinZ ? roundTrip : roundTrip / 2);
        return spec.Horizon is { } horizon ? Math.Max(horizon * Times.Compute.Max(), (horizon - (Rules.WithinZ ? 0 : horizon % 2)) * period) : period;
    }

    public override double ValueOf(Topology topology) => ValueOf(Times.Time(topology));

    public override double ValueOf(Scenario scenario, SplittingDesign design)
    {
        var timing = TimingAnalysis.Of(scenario, design);
        return (spec.Horizon is { } horizon ? timing.EndOf(horizon) : timing.CycleTime).Milliseconds;
    }

    public override double JustBelow(double value) => value > 0 ? value * (1 - Resolution) : -1;

    public override void Constrain(PatternModel model, double target)
    {
        if (Rules.WithinZ)
            model.RequirePositiveWeights();

        // A critical cycle spans at most n iterations, so a long horizon takes at least horizon - n cycle times.
        if (spec.Horizon is { } horizon && IsShort(horizon))
            new ScheduleModel(model, Times, target).RequireEnd(horizon);
        else
            new ScheduleModel(model, Times, target / (spec.Horizon - Times.Size ?? 1)).RequirePeriod(Rules.WithinZ);
    }

    public override IEnumerable<Incumbent> FirstGuesses(CancellationToken cancellation) =>
        Times.Size <= MostWithoutGuesses ? [] : Anneal(0, 200_000 / (Times.Size * Times.Size), null, cancellation);

    public override IEnumerable<Incumbent> Explore(CancellationToken cancellation)
    {
        Incumbent? best = null;
        for (var round = 1; ; round++)
        {
            foreach (var found in Anneal(round, 20 * Times.Size * Math.Min(round, 20), round % 3 == 0 ? null : best, cancellation))
                yield return best = best?.Value <= found.Value ? best : found;
        }
    }

    public override string Describe(double value) => $"{(spec.Horizon is null ? "cycle time" : "end")} {new Duration(value)}";

    private bool IsShort(int horizon) => (long)horizon * Links.EdgeCount / 2 <= MostStarts;

    private double ValueOf(TimedTopology timed) => spec.Horizon is { } horizon
        ? Times.GraphOf(timed.Topology).EndAfter(horizon, timed.Period, isBandwidthBound: timed.Period > timed.Cycle.Time)
        : timed.Period;

    /// <summary>Each improvement of a walk that accepts a slightly slower pattern less and less often.</summary>
    private IEnumerable<Incumbent> Anneal(int seed, int steps, Incumbent? start, CancellationToken cancellation)
    {
        var random = new KeyedRandom((ulong)seed);
        var neighbourhood = new Neighbourhood(Times, Rules, random);
        var oracle = new ConnectivityOracle(Links, LeastConnectivity, cancellation);
        var current = start is null ? null : Times.Time(start.Topology);
        double value = start?.Value ?? double.PositiveInfinity, best = value;
        for (var step = 0; step <= steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var next = step == 0 ? Times.Time(Links) : current is null || step < steps / 5 ? neighbourhood.Fresh() : neighbourhood.Near(current);
            var tolerance = 1 + 0.2 / Times.Size * (1 - (double)step / (steps + 1)) * Math.Pow(random.NextDouble(), 3);
            if (next is null || ValueOf(next) is var nextValue && nextValue > value * tolerance)
                continue;
            if (oracle.EvenWitness(next.Topology) is not { } witness || (Rules.WithinZ && witness.Edges.Any(edge => edge.Z > -1e-6)))
                continue;

            (current, value) = (next, nextValue);
            if (value < best)
                yield return new Incumbent(next.Topology, best = value, witness);
        }
    }
}
