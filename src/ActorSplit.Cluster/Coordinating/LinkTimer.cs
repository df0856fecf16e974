namespace ActorSplit.Cluster;

/// <summary>Times the links between workers, one exchange at a time so that none disturbs another.</summary>
internal static class LinkTimer
{
    private const int MostExchanges = 20_000;
    private const int FewestSamples = 3;
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    /// <summary>A pair whose exchanges are slow gives fewer samples rather than take longer than this.</summary>
    private const double MostMillisecondsPerPair = 2000;

    public static double[][][] Measure(Team team, int vectorLength, int samples, CancellationToken cancellationToken)
    {
        var size = team.Alive.Count;
        var times = Array.ConvertAll(team.Addresses, _ => new double[size][]);
        samples = Math.Max(FewestSamples, Math.Min(samples, MostExchanges / (size * (size + 1))));
        for (var first = 0; first < size; first++)
        {
            for (var second = first; second < size; second++)
            {
                // The first half warms up the code and the connection.
                var (taken, end) = (new List<double>(), WallClock.MachineTime + MostMillisecondsPerPair);
                while (taken.Count < 2 * (WallClock.MachineTime < end ? samples : FewestSamples))
                    taken.Add(Exchange(team, first, new TimeLink(team.Addresses[second], vectorLength), cancellationToken));
                times[first][second] = times[second][first] = [.. taken[(taken.Count / 2)..]];
            }
        }

        return times;
    }

    private static double Exchange(Team team, int worker, TimeLink order, CancellationToken cancellationToken)
    {
        team.Send(worker, order);
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var news = team.Take(Patience);
            team.RequireNoRefusal(news);
            if (news is { Message: LinkTime time } && news.Worker == worker && time.Peer == order.Peer)
                return time.Milliseconds;
            if (news is { Worker: not Team.Coordinator, Message: ContactLost(var cause) })
            {
                throw team.Problem(
                    news.Worker, $"it was lost while its links were timed ({cause})", "Start it again, or leave it out");
            }
        }
    }
}
