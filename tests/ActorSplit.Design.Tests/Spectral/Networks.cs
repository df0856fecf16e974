namespace ActorSplit.Design.Tests.Spectral;

/// <summary>Timing-only scenarios on small networks.</summary>
internal static class Networks
{
    /// <summary>Figure 1: two triangles and one link between them.</summary>
    public static (int First, int Second)[] TwoTriangles => [(0, 1), (0, 2), (1, 2), (3, 4), (3, 5), (4, 5), (0, 3)];

    public static Scenario Of(int size, DesignSpec spec, IEnumerable<(int, int)>? links = null) => new()
    {
        Resolvents = [.. Enumerable.Repeat(new Resolvent(), size)],
        Design = spec,
        Network = links is null ? Network.Default : new Network(null, links.SelectMany(BothWays)),
    };

    public static DesignResult Design(int size, DesignSpec spec, IEnumerable<(int, int)>? links = null) =>
        Designer.Design(Of(size, spec, links));

    public static IEnumerable<(int First, int Second)> Pairs(int size) =>
        from first in Enumerable.Range(0, size)
        from second in Enumerable.Range(first + 1, size - first - 1)
        select (first, second);

    public static (int, int)[] Ring(int size) => [.. Enumerable.Range(0, size).Select(index => (index, (index + 1) % size))];

    private static Link[] BothWays((int First, int Second) pair) =>
        [new(pair.First, pair.Second, Delay.FromMilliseconds(1)), new(pair.Second, pair.First, Delay.FromMilliseconds(1))];
}
