namespace ActorSplit;

/// <summary>Distances, in edges, in an undirected graph.</summary>
internal sealed class Hops
{
    public const int Unreachable = -1;

    private readonly List<int>[] _neighbours;

    public Hops(int size)
    {
        _neighbours = new List<int>[size];
        for (var node = 0; node < size; node++)
            _neighbours[node] = [];
    }

    public static Hops AlongW(SplittingDesign design)
    {
        var hops = new Hops(design.Size);
        foreach (var edge in design.Edges)
        {
            if (edge.W != 0)
                hops.Join(edge.First, edge.Second);
        }

        return hops;
    }

    public void Join(int first, int second)
    {
        _neighbours[first].Add(second);
        _neighbours[second].Add(first);
    }

    public int[] From(int source)
    {
        var distances = new int[_neighbours.Length];
        Array.Fill(distances, Unreachable);
        distances[source] = 0;
        var frontier = new Queue<int>([source]);
        while (frontier.TryDequeue(out var node))
        {
            foreach (var next in _neighbours[node])
            {
                if (distances[next] != Unreachable)
                    continue;
                distances[next] = distances[node] + 1;
                frontier.Enqueue(next);
            }
        }

        return distances;
    }
}
