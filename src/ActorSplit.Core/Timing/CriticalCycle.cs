namespace ActorSplit;

/// <summary>The cycle of a timing graph with the most time per iteration, found by Howard's policy iteration.</summary>
/// <param name="Time">Its weight over its lag: the cycle time.</param>
/// <param name="Arcs">Its arcs, in the direction in which messages flow.</param>
/// <param name="Offsets">Start times, within a period, of a schedule that repeats with that period.</param>
internal sealed record CriticalCycle(double Time, TimingArc[] Arcs, double[] Offsets)
{
    public static CriticalCycle Of(TimingGraph graph) => new PolicyIteration(graph).Solve();

    /// <summary>
    /// Each node follows one incoming arc. The graph is strongly connected, so one cycle's ratio wins everywhere.
    /// </summary>
    private sealed class PolicyIteration(TimingGraph graph)
    {
        private readonly TimingArc[] _policy = Array.ConvertAll(graph.Incoming, arcs => arcs.MaxBy(arc => arc.Weight));
        private readonly double[] _ratio = new double[graph.Order.Length];
        private readonly double[] _offset = new double[graph.Order.Length];
        private double _tolerance;

        public CriticalCycle Solve()
        {
            _tolerance = 1e-14 * _policy.Sum(arc => arc.Weight);
            int root;
            do
                root = Evaluate();
            while (SpreadBestRatio(_ratio[root]) || ImproveOffsets());

            var arcs = CycleThrough(root);
            arcs.Reverse();
            return new CriticalCycle(_ratio[root], [.. arcs], _offset);
        }

        /// <summary>
        /// Gives each node the ratio of the cycle that its policy leads to, and returns a node on the best one.
        /// </summary>
        private int Evaluate()
        {
            var visitedBy = new int[_policy.Length];
            var path = new Stack<int>();
            var best = -1;
            for (var start = 0; start < _policy.Length; start++)
            {
                var node = start;
                for (; visitedBy[node] == 0; node = _policy[node].From)
                {
                    visitedBy[node] = start + 1;
                    path.Push(node);
                }

                // A new cycle keeps the offset of one node,
                // which makes the offsets rise from round to round and so ends the search.
                var root = visitedBy[node] == start + 1 ? node : -1;
                if (root >= 0)
                {
                    var cycle = CycleThrough(root);
                    _ratio[root] = cycle.Sum(arc => arc.Weight) / cycle.Sum(arc => arc.Lag);
                    best = best < 0 || _ratio[root] > _ratio[best] ? root : best;
                }

                while (path.TryPop(out node))
                {
                    if (node == root)
                        continue;
                    _ratio[node] = _ratio[_policy[node].From];
                    _offset[node] = OffsetAlong(_policy[node]);
                }
            }

            return best;
        }

        /// <summary>Attaches every node of a slower cycle's tree to the best cycle's, breadth first.</summary>
        private bool SpreadBestRatio(double best)
        {
            if (Array.TrueForAll(_ratio, ratio => ratio >= best - _tolerance))
                return false;

            var outgoing = graph.Incoming.SelectMany(arcs => arcs).Where(arc => _ratio[arc.To] < best - _tolerance)
                .ToLookup(arc => arc.From);
            var frontier = new Queue<int>(Enumerable.Range(0, _ratio.Length).Where(node => _ratio[node] >= best - _tolerance));
            while (frontier.TryDequeue(out var node))
            {
                foreach (var arc in outgoing[node].Where(arc => _ratio[arc.To] < best - _tolerance))
                {
                    (_policy[arc.To], _ratio[arc.To]) = (arc, best);
                    frontier.Enqueue(arc.To);
                }
            }

            return true;
        }

        private bool ImproveOffsets()
        {
            var improved = false;
            foreach (var node in graph.Order)
            {
                foreach (var arc in graph.Incoming[node])
                {
                    // Rounding grows with the length of a path, so a gain must clear it by a wide margin.
                    if (OffsetAlong(arc) is var offset && offset > _offset[node] + (100 * _tolerance))
                        (_policy[node], _offset[node], improved) = (arc, offset, true);
                }
            }

            return improved;
        }

        private double OffsetAlong(TimingArc arc) => _offset[arc.From] + arc.Weight - (arc.Lag * _ratio[arc.From]);

        private List<TimingArc> CycleThrough(int root)
        {
            List<TimingArc> arcs = [_policy[root]];
            while (arcs[^1].From != root)
                arcs.Add(_policy[arcs[^1].From]);
            return arcs;
        }
    }
}
