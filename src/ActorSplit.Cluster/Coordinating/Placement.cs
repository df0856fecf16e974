namespace ActorSplit.Cluster;

internal static class Placement
{
    /// <summary>Gives each resolvent that has no worker, in turn, to the one that has the fewest; of equals, the first.</summary>
    public static int[] Fill(int?[] homes, IEnumerable<int> workers)
    {
        var loads = homes.OfType<int>().CountBy(worker => worker).ToDictionary();
        var least = new PriorityQueue<int, (int Load, int Worker)>(
            workers.Select(worker => (worker, (loads.GetValueOrDefault(worker), worker))));
        return Array.ConvertAll(homes, home =>
        {
            if (home is { } given)
                return given;
            least.TryDequeue(out var worker, out var rank);
            least.Enqueue(worker, (rank.Load + 1, worker));
            return worker;
        });
    }
}
