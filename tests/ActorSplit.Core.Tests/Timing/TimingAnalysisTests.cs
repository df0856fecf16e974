namespace ActorSplit.Core.Tests.Timing;

public sealed class TimingAnalysisTests
{
    [Fact]
    public void The_cycle_time_is_the_best_ratio_over_all_cycles() => Seeded.ForAll(300, random =>
    {
        var scenario = RandomScenarios.Timing(random, random.Next(2, 8), 1);
        var design = RandomScenarios.DesignOf(scenario);

        var timing = TimingAnalysis.Of(scenario, design);

        var cycles = new Cycles(scenario, design);
        Assert.Equal(cycles.All().Max(cycles.RatioOf), timing.CycleTime.Milliseconds, 1e-9);
        Assert.Equal(timing.CycleTime.Milliseconds, cycles.RatioOf([.. timing.CriticalCycle]), 1e-9);
    });

    [Fact]
    public void Start_and_end_times_follow_the_paper_and_respect_its_bound() => Seeded.ForAll(200, random =>
    {
        var scenario = RandomScenarios.Timing(random, random.Next(2, 15), 1);
        var design = RandomScenarios.DesignOf(scenario);
        var expected = TextbookTiming.Iterations(scenario, design).Take(8).ToList();

        var timing = TimingAnalysis.Of(scenario, design);

        Assert.Equal(
            expected.SelectMany(one => one.Starts),
            timing.StartTimes().Take(8).SelectMany(row => row).Select(time => time.Milliseconds));
        Assert.Equal((expected[0].End, expected[7].End), (timing.FirstIterationTime.Milliseconds, timing.EndOf(8).Milliseconds));
        Assert.True(timing.FirstIterationBound.Milliseconds <= expected[0].End + 1e-9);
        Assert.False(timing.CycleTimeBound?.Milliseconds > timing.CycleTime.Milliseconds + 1e-9);
    });

    [Fact]
    public void Edges_of_W_outside_Z_can_beat_the_bound_of_Proposition_4()
    {
        (int, int)[] ring = [(0, 3), (2, 3), (2, 5), (1, 5), (1, 4), (0, 4)];
        (int, int)[] triangles = [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5), (0, 5)];
        var design = SplittingDesign.FromEdges(
            6, 2,
            [.. ring.Select(ends => new DesignEdge(ends.Item1, ends.Item2, -1, 0)), .. triangles.Select(
                ends => new DesignEdge(ends.Item1, ends.Item2, 0, -0.1))]);

        var timing = TimingAnalysis.Of(AllOnes(design), design);

        Assert.Equal(
            (3, 4, null), (timing.CycleTime.Milliseconds, timing.FirstIterationBound.Milliseconds, timing.CycleTimeBound));
    }

    [Fact]
    public void A_ring_of_ten_thousand_is_analysed_without_a_dense_matrix()
    {
        var design = NamedDesigns.MalitskyTam(10_000);
        var before = GC.GetAllocatedBytesForCurrentThread();

        var timing = TimingAnalysis.Of(AllOnes(design), design);

        Assert.Equal((4, 20_000), (timing.CycleTime.Milliseconds, timing.FirstIterationTime.Milliseconds));
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000_000);
    }

    private static Scenario AllOnes(SplittingDesign design) =>
        new() { Resolvents = [.. Enumerable.Repeat(new Resolvent(), design.Size)], Design = new SavedSpec(design) };

    /// <summary>Every simple cycle of dependencies, by brute force.</summary>
    private sealed class Cycles(Scenario scenario, SplittingDesign design)
    {
        private readonly double[,] _l = design.L.ToArray();
        private readonly double[,] _w = design.W.ToArray();

        public IEnumerable<int[]> All() => Enumerable.Range(0, design.Size).SelectMany(first => Extend([first]));

        public double RatioOf(int[] cycle)
        {
            var steps = cycle.Select((from, at) => (From: from, To: cycle[(at + 1) % cycle.Length])).ToList();
            var time = steps.Sum(step => scenario.Resolvents[step.From].Compute.Mean.Milliseconds
                + (step.From == step.To ? 0 : scenario.Network.LatencyOf(step.From, step.To)!.Mean.Milliseconds));
            return time / steps.Sum(step => LagOf(step.From, step.To)!.Value);
        }

        private int? LagOf(int from, int to) => from != to && _l[to, from] != 0 ? 0 : _w[to, from] != 0 ? 1 : null;

        private IEnumerable<int[]> Extend(int[] path) =>
            Enumerable.Range(path[0] + 1, design.Size - path[0] - 1)
                .Where(next => !path.Contains(next) && LagOf(path[^1], next) is not null)
                .SelectMany(next => Extend([.. path, next]))
                .Concat(LagOf(path[^1], path[0]) is null ? [] : [path]);
    }
}
