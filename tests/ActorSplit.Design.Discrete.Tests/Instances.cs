using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Design.Discrete.Tests;

/// <summary>Scenarios to search on.</summary>
internal static class Instances
{
    /// <summary>A limit that a proof never meets, however loaded the machine is.</summary>
    public static readonly TimeSpan Ample = TimeSpan.FromMinutes(5);

    /// <summary>Two triangles joined by one link.</summary>
    public static readonly (int, int)[] Racks = [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5), (0, 3)];

    /// <summary>Unrounded times, with latencies that differ by direction.</summary>
    public static Scenario Random(int size, int seed, DesignSpec spec)
    {
        var random = new Random(seed);
        return new Scenario
        {
            Resolvents = [.. Enumerable.Range(0, size).Select(_ => Taking(1 + 10 * random.NextDouble()))],
            Network = Network.FromMatrix(Matrix<double>.Build.Dense(size, size, (_, _) => 5 * random.NextDouble())),
            Design = spec,
        };
    }

    public static Scenario Uniform(int size, DesignSpec spec, double compute = 1, double latency = 1) => new()
    {
        Resolvents = [.. Enumerable.Repeat(Taking(compute), size)],
        Network = new Network(Delay.FromMilliseconds(latency)),
        Design = spec,
    };

    public static Resolvent Taking(double compute) => new() { Compute = Delay.FromMilliseconds(compute) };

    public static Scenario OnlyLinks(this Scenario scenario, IEnumerable<(int First, int Second)> pairs) => scenario with
    {
        Network = new Network(null, pairs
            .SelectMany(pair => new (int From, int To)[] { pair, (pair.Second, pair.First) })
            .Select(way => new Link(way.From, way.To, scenario.Network.LatencyOf(way.From, way.To)!))),
    };

    /// <summary>The paper's class 2: mu = 1 and l = 2, but the last resolvent is unrestricted.</summary>
    public static Scenario InClassTwo(this Scenario scenario) => scenario with
    {
        Resolvents = [.. scenario.Resolvents[..^1].Select(old => old with { Class = new(1, 2) }), scenario.Resolvents[^1]],
    };

    public static double CycleTime(this Scenario scenario, DesignResult result) =>
        TimingAnalysis.Of(scenario, result.Design).CycleTime.Milliseconds;

    public static double FiedlerValue(this DesignResult result) =>
        result.Design.W.Evd(Symmetricity.Symmetric).EigenValues[1].Real;
}
