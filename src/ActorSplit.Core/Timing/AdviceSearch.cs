namespace ActorSplit;

/// <summary>
/// Finds the <see cref="Advice"/> by branch and bound. Only a time on the critical cycle can help, and each cycle that a
/// trial uncovers bounds what every other candidate can gain, so few of them need a trial.
/// </summary>
internal sealed class AdviceSearch(TimingAnalysis timing)
{
    /// <summary>The arcs of all trial graphs together, which bounds the work at any size.</summary>
    private const long ArcBudget = 2_000_000;

    private const int LeastTrials = 3;

    private readonly double _tolerance = 1e-10 * timing.CycleTime.Milliseconds;

    public Advice Run()
    {
        // For each candidate, a cycle time below which it cannot lead.
        var floors = Candidates().Distinct().Select(part => (Part: part, Floor: 0.0)).ToList();
        RaiseFloors(floors, timing.Cycle);
        var (best, bestTime) = ((Part?)null, timing.CycleTime.Milliseconds);
        for (var trials = Math.Max(LeastTrials, ArcBudget / timing.Graph.ArcCount); ; trials--)
        {
            floors.RemoveAll(candidate => candidate.Floor >= bestTime - _tolerance);
            if (floors.Count == 0 || trials == 0)
                break;

            var next = floors.MinBy(candidate => candidate.Floor);
            floors.Remove(next);
            var cycle = CycleAfter(next.Part, double.PositiveInfinity);
            if (Math.Max(cycle.Time, FullestLinkWithout(next.Part)) is var time && time < bestTime - _tolerance)
                (best, bestTime) = (next.Part, time);
            RaiseFloors(floors, cycle);
        }

        var advice = best is { } part
            ? Describe(part, bestTime)
            : new Advice(AdviceKind.None, [], default, default, timing.CycleTime);
        return advice with { IsProven = floors.Count == 0, IsBandwidthBound = timing.IsBandwidthBound };
    }

    private IEnumerable<Part> Candidates() => timing.IsBandwidthBound
        ? [Part.Link(AdviceKind.Bandwidth, timing.CriticalCycle[0], timing.CriticalCycle[1])]
        : timing.Cycle.Arcs.SelectMany(PartsOf);

    private static Part[] PartsOf(TimingArc arc)
    {
        var compute = new Part(AdviceKind.Compute, arc.From, arc.From);
        return arc.From == arc.To
            ? [compute]
            : [Part.Link(AdviceKind.Latency, arc.From, arc.To), Part.Link(AdviceKind.Bandwidth, arc.From, arc.To), compute];
    }

    private void RaiseFloors(List<(Part Part, double Floor)> floors, CriticalCycle cycle)
    {
        var arcs = cycle.Arcs.Select(Original).ToArray();
        var (weight, lag) = (arcs.Sum(arc => arc.Weight), arcs.Sum(arc => arc.Lag));
        var shares = arcs.SelectMany(PartsOf, (arc, part) => (part, Time: TimeOf(part, arc))).ToLookup(share => share.part);
        for (var i = 0; i < floors.Count; i++)
        {
            var (part, floor) = floors[i];
            floors[i] = (part, Math.Max(floor, (weight - shares[part].Sum(share => share.Time)) / lag));
        }
    }

    /// <summary>
    /// Newton's method from the left, which is exact after a few steps: the cycle time is convex and piecewise linear.
    /// </summary>
    private Advice Describe(Part part, double time)
    {
        var whole = timing.Graph.Incoming.SelectMany(arcs => arcs).Max(arc => TimeOf(part, arc));
        var cut = part.Kind == AdviceKind.Bandwidth ? Math.Max(0, whole - time) : 0;
        for (var cycle = CycleAfter(part, cut); cycle.Time > time + _tolerance; cycle = CycleAfter(part, cut))
        {
            var shrinking = cycle.Arcs.Count(arc => TimeOf(part, Original(arc)) > cut);
            if (shrinking == 0)
                break;
            cut += (cycle.Time - time) * cycle.Arcs.Sum(arc => arc.Lag) / shrinking;
        }

        var (removesAll, gain) = (cut >= whole - _tolerance, timing.CycleTime.Milliseconds - time);
        return new Advice(
            part.Kind, part.First == part.Second ? [part.First] : [part.First, part.Second],
            new Duration(removesAll ? whole : cut), new Duration(gain), new Duration(time))
        {
            RemovesAll = removesAll,
        };
    }

    private CriticalCycle CycleAfter(Part part, double cut) => cut == 0
        ? timing.Cycle
        : CriticalCycle.Of(timing.Graph.Select(arc => part.Kind == AdviceKind.Compute
            ? arc with { Compute = arc.Compute - Math.Min(cut, TimeOf(part, arc)) }
            : arc with { Latency = arc.Latency - Math.Min(cut, TimeOf(part, arc)) }));

    private double FullestLinkWithout(Part part) => timing.Graph.Incoming.SelectMany(arcs => arcs).Max(arc =>
        Occupancy(arc) - (part.Kind == AdviceKind.Bandwidth ? TimeOf(part, arc) : 0));

    /// <summary>How much of an unchanged arc's weight is this part's.</summary>
    private double TimeOf(Part part, TimingArc arc) => part.Kind switch
    {
        AdviceKind.Compute => arc.From == part.First ? arc.Compute : 0,
        _ when Part.Link(part.Kind, arc.From, arc.To) != part => 0,
        AdviceKind.Latency => arc.Latency - Occupancy(arc),
        _ => Occupancy(arc),
    };

    private double Occupancy(TimingArc arc) => arc.From == arc.To ? 0 : timing.Delays.Occupancy?.Invoke(arc.From, arc.To) ?? 0;

    private TimingArc Original(TimingArc arc) => arc with
    {
        Compute = timing.Delays.Compute[arc.From],
        Latency = arc.From == arc.To ? 0 : timing.Delays.Latency(arc.From, arc.To),
    };

    /// <summary>One time that could be cut: a resolvent's, with both indices equal, or a link's.</summary>
    private readonly record struct Part(AdviceKind Kind, int First, int Second)
    {
        public static Part Link(AdviceKind kind, int from, int to) => new(kind, Math.Min(from, to), Math.Max(from, to));
    }
}
