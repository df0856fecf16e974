using System.Collections.Concurrent;
using ActorSplit.Design.Search;

namespace ActorSplit.Design.Discrete;

/// <summary>
/// The least time to the target. Each core anneals on its own, one of them after scoring the known designs; then both tune the
/// best topologies to the end and certify them.
/// </summary>
internal sealed class FastestSearch(Scenario scenario, Timetable times, SearchClock clock)
{
    /// <summary>The share of the time limit after which no further known design is made.</summary>
    private const double RivalsShare = 0.4;

    private readonly Topology _links = times.AllLinks(Topology.ListedOrder(times.Size));

    /// <summary>The diagonal of Z to keep, or null to tune it. Benchmarks use it to show what the diagonal is worth.</summary>
    public double? Diagonal { get; init; }

    /// <summary>
    /// The stage at which topologies are compared, the share of each round that goes to drawing them by the cheap proxy, and the
    /// share of the limit at which final tuning begins. Tuning grows as n cubed, so large designs can afford less of it.
    /// </summary>
    private (int Depth, double Draw, double Share) Annealed => times.Size switch
    {
        <= 12 => (3, 0.2, 0.95),
        <= 30 => (3, 0.3, 0.9),
        <= 80 => (2, 0.7, 0.8),
        _ => (2, 0.6, 0.7),
    };

    public DesignResult Run()
    {
        var (annealed, end) = (clock.Until(Annealed.Share), clock.Until(1));
        var choice = GoalChoice.For(scenario, _links, Diagonal, annealed);
        var podium = new Podium(scenario, choice);
        if (EvenWeights.On(_links) is null)
            SecondCore.UntilCancelled(() => podium.EnterRival("sdp", Rivals.LastResort(scenario, _links, end), end));

        Annealing[] chains = [.. new ulong[] { 1, 2 }.Select(seed => new Annealing(times, choice.Goal, seed, annealed) { Depth = Annealed.Depth })];
        var bestCost = double.PositiveInfinity;

        SecondCore.Both(chain =>
        {
            if (chain == 0)
                chains[0].Offer(_links);
            else
                SecondCore.UntilCancelled(() => MeetRivals(chains[1], podium));
            Anneal(chains[chain], () =>
            {
                bestCost = Math.Min(bestCost, chains[chain].Elites is [var best, ..] ? best.Cost : bestCost);
                Report(Math.Min(bestCost, podium.BestCost), "trying patterns");
            });
        });

        var finalists = new ConcurrentQueue<Contender>(
            chains.SelectMany(chain => chain.Elites).OrderBy(elite => elite.Cost).DistinctBy(elite => elite.Timed.Topology.Fingerprint()));
        SecondCore.Both(chain =>
        {
            // The leader is entered even when time is up.
            for (var mustEnter = chain == 0; (mustEnter || !end.IsCancellationRequested) && finalists.TryDequeue(out var finalist); mustEnter = false)
            {
                while (finalist.Weights.Stage < TunedWeights.LastStage && !end.IsCancellationRequested)
                {
                    finalist.Weights.Advance(chains[chain].Function, end);
                    Report(Math.Min(bestCost, podium.BestCost), "tuning weights");
                }

                podium.EnterTuned(finalist.Weights, clock.Overtime);
            }
        });
        return podium.Winner() ?? throw clock.NothingFound();

        void Report(double cost, string activity) => clock.Report(() =>
            double.IsFinite(cost) ? $"{activity}; {(choice.Goal.IsProxy ? "proxy" : "time to target")} about {new Duration(cost)}" : activity);
    }

    private void MeetRivals(Annealing chain, Podium podium)
    {
        var stop = clock.Until(RivalsShare);
        foreach (var (name, design) in Rivals.Of(scenario, times, clock.Limit, stop))
        {
            podium.EnterRival(name, design, stop);
            chain.Offer(Topology.Of(design));
        }
    }

    /// <summary>Rounds of annealing, each from a fresh draw or from the best so far; the last is hurried to end on time.</summary>
    private void Anneal(Annealing chain, Action report)
    {
        var roundWork = 400.0 * times.Size * times.Size;
        for (var round = 0; !chain.IsCancelled; round++)
        {
            var (work, share) = (chain.Work, clock.Share);
            var start = round % 3 == 2 ? null : chain.Draw(() => Progress() > Annealed.Draw);
            if (round == 0 || start is null)
                start = chain.Elites is [var best, ..] ? best.Timed : start;
            if (start is not null)
                chain.Run(start, Progress);

            double Progress()
            {
                report();
                return Math.Max((chain.Work - work) / roundWork, (clock.Share - share) / Math.Max(Annealed.Share - share, 1e-9));
            }
        }
    }
}
