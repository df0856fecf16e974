namespace ActorSplit;

/// <summary>One dependency between start times: <c>To</c> starts at least <c>Compute + Latency</c> after <c>From</c>.</summary>
/// <param name="From">The sender, or the resolvent itself for its own previous evaluation.</param>
/// <param name="To">The resolvent that waits.</param>
/// <param name="Compute">The sender's compute time.</param>
/// <param name="Latency">The link's time.</param>
/// <param name="Lag">0 within an iteration, (24); 1 from the iteration before, (25).</param>
internal readonly record struct TimingArc(int From, int To, double Compute, double Latency, int Lag)
{
    public double Weight => Compute + Latency;
}

/// <summary>The max-plus system (23)-(27) of a design, as a sparse graph.</summary>
internal sealed class TimingGraph
{
    /// <summary>The arcs that <see cref="EndAfter"/> visits before it extrapolates.</summary>
    private const long RecurrenceBudget = 4_000_000;

    public TimingGraph(SplittingDesign design, MeanDelays delays)
        : this([.. design.Order], design.Edges, delays)
    {
    }

    /// <summary>For edges that have no valid weights yet: only which entries are zero matters.</summary>
    public TimingGraph(int[] order, IEnumerable<DesignEdge> edges, MeanDelays delays)
    {
        Order = order;
        var positions = new int[order.Length];
        var incoming = new List<TimingArc>[order.Length];
        for (var node = 0; node < order.Length; node++)
        {
            positions[order[node]] = node;
            incoming[node] = [new TimingArc(node, node, delays.Compute[node], 0, 1)];
        }

        foreach (var edge in edges)
        {
            var (earlier, later) = positions[edge.First] < positions[edge.Second]
                ? (edge.First, edge.Second)
                : (edge.Second, edge.First);

            if (edge.Z != 0)
                Add(earlier, later, 0);
            if (edge.W != 0)
            {
                Add(earlier, later, 1);
                Add(later, earlier, 1);
            }
        }

        Incoming = Array.ConvertAll(incoming, arcs => arcs.ToArray());

        void Add(int from, int to, int lag) =>
            incoming[to].Add(new TimingArc(from, to, delays.Compute[from], delays.Latency(from, to), lag));
    }

    private TimingGraph(int[] order, TimingArc[][] incoming) => (Order, Incoming) = (order, incoming);

    public int[] Order { get; }

    /// <summary>The arcs into each resolvent. The first is from its own previous evaluation.</summary>
    public TimingArc[][] Incoming { get; }

    public long ArcCount => Incoming.Sum(arcs => (long)arcs.Length);

    public TimingGraph Select(Func<TimingArc, TimingArc> change) =>
        new(Order, Array.ConvertAll(Incoming, arcs => arcs.Select(change).ToArray()));

    /// <summary>The start times of one iteration after another, for ever. Each array is reused two iterations later.</summary>
    public IEnumerable<double[]> StartTimes()
    {
        var (previous, current) = (new double[Order.Length], new double[Order.Length]);
        Array.Fill(previous, double.NegativeInfinity);
        while (true)
        {
            Advance(previous, current);
            yield return current;
            (previous, current) = (current, previous);
        }
    }

    /// <summary>(27): when the last message along W of the iteration with these start times arrives.</summary>
    public double EndOf(double[] starts)
    {
        var end = 0.0;
        foreach (var arcs in Incoming)
        {
            foreach (var arc in arcs)
            {
                if (arc.Lag == 1)
                    end = Math.Max(end, starts[arc.From] + arc.Compute + arc.Latency);
            }
        }

        return end;
    }

    /// <summary>
    /// When so many iterations end. The recurrence knows nothing of bandwidth, so then only the first is taken from it.
    /// </summary>
    public double EndAfter(long iterations, double cycleTime, bool isBandwidthBound)
    {
        var exact = isBandwidthBound ? 1 : (int)Math.Clamp(RecurrenceBudget / ArcCount, 1, iterations);
        return EndOf(StartTimes().ElementAt(exact - 1)) + ((iterations - exact) * cycleTime);
    }

    private void Advance(double[] previous, double[] current)
    {
        foreach (var node in Order)
        {
            var start = 0.0;
            foreach (var arc in Incoming[node])
            {
                // Summed in the order in which a run's clock advances, so that the two agree to the bit.
                var arrival = (arc.Lag == 0 ? current : previous)[arc.From] + arc.Compute + arc.Latency;
                if (arrival > start)
                    start = arrival;
            }

            current[node] = start;
        }
    }
}
