using System.Diagnostics;

namespace ActorSplit.Cluster;

/// <summary>
/// Brings workers into a run's cluster: it engages them, connects them to each other, and compares their clocks.
/// </summary>
internal sealed class Gathering(Team team, Workers workers, CancellationToken cancellationToken)
{
    private const int ClockRounds = 10;
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(200);

    /// <summary>Workers that have answered are there, and may be slow only because they have just started.</summary>
    private readonly TimeSpan _patience = workers.ConnectTimeout + TimeSpan.FromSeconds(10);

    /// <exception cref="InputException">With each worker that cannot take part, and why.</exception>
    public static Team Gather(Workers workers, CancellationToken cancellationToken)
    {
        var team = new Team(workers);
        try
        {
            var gathering = new Gathering(team, workers, cancellationToken);
            gathering.Engage();
            gathering.Introduce();
            gathering.FormCluster();
            gathering.CompareClocks();
            return team;
        }
        catch
        {
            team.Dispose();
            throw;
        }
    }

    /// <summary>A worker that has just served a run is away for a moment, so failures count only when time is up.</summary>
    private void Engage()
    {
        var causes = new Dictionary<int, string>();
        void Ask(int worker) => team.Send(worker, Invite.Current);
        var absent = Insist<int>([.. team.Alive], workers.ConnectTimeout, Ask, (news, waiting) =>
        {
            if (news.Message is Word.Accepted)
                waiting.Remove(news.Worker);
            else if (news.Message is Word.Busy)
                causes[news.Worker] = "it is serving another run";
            else if (news.Message is ContactLost(var cause))
                causes.TryAdd(news.Worker, cause);
        });
        if (absent.Count == 0)
            return;

        var cure = "Start it with actorsplit worker, give its address as it prints it, and use "
            + (workers.Security.Certificate is null ? "TLS here if it does" : "certificates from one authority on both sides");
        InputException ProblemOf(int worker) =>
            team.Problem(worker, $"it cannot be reached ({causes.GetValueOrDefault(worker, "it does not answer")})", cure);
        throw new InputException([.. absent.Order().SelectMany(worker => ProblemOf(worker).Problems)]);
    }

    /// <summary>One of each pair dials, before gossip can make both do so at once.</summary>
    private void Introduce()
    {
        var pairs = from first in team.Alive from second in team.Alive where second > first select (first, second);
        void Ask((int From, int To) pair) => team.Send(pair.From, new TimeLink(team.Addresses[pair.To], 0));
        var apart = Insist<(int, int)>([.. pairs], _patience, Ask, (news, waiting) =>
        {
            RequireContact(news);
            if (news.Message is LinkTime time)
                waiting.Remove((news.Worker, team.IndexOf(time.Peer)));
        });
        if (apart.Count > 0 && apart.Min() is var (from, to))
        {
            throw team.Problem(
                from, $"it cannot reach worker {team.NameOf(to)}", "Give addresses at which the workers can reach each other");
        }
    }

    private void FormCluster()
    {
        team.Node.Membership.Join(team.Node.Address);
        AwaitEach([Team.Coordinator], news => news.Message is Joined);
        team.SendToAll(Word.Join);
        AwaitEach(team.Alive, news => news.Message is Joined);
    }

    private void CompareClocks()
    {
        for (var round = 0; round < ClockRounds; round++)
        {
            team.SendToAll(new Tick(WallClock.MachineTime, 0));
            AwaitEach(team.Alive, news =>
            {
                if (news.Message is Tick tick)
                    team.Clocks[news.Worker].Observe(tick, news.At);
                return news.Message is Tick;
            });
        }
    }

    private void AwaitEach(IEnumerable<int> members, Func<News, bool> isAnswer)
    {
        var silent = Insist([.. members], _patience, _ => { }, (news, waiting) =>
        {
            RequireContact(news);
            if (isAnswer(news))
                waiting.Remove(news.Worker);
        });
        if (silent.Count > 0)
        {
            throw team.Problem(
                Math.Max(0, silent.Min()), "the cluster did not form in time", "Try again, with a longer --connect-timeout");
        }
    }

    private void RequireContact(News news)
    {
        if (news is { Worker: not Team.Coordinator, Message: ContactLost(var cause) })
            throw team.Problem(news.Worker, $"it was lost before the run began ({cause})", "Start it again, or leave it out");
    }

    /// <summary>Asks again and again for what is awaited, and returns whatever still is when time is up.</summary>
    private HashSet<T> Insist<T>(HashSet<T> waiting, TimeSpan timeout, Action<T> ask, Action<News, HashSet<T>> hear)
    {
        var (watch, next) = (Stopwatch.StartNew(), TimeSpan.Zero);
        while (waiting.Count > 0 && watch.Elapsed < timeout)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (watch.Elapsed >= next)
            {
                next = watch.Elapsed + RetryInterval;
                foreach (var item in waiting)
                    ask(item);
            }

            if (team.Take(RetryInterval / 4) is not { } news)
                continue;
            team.RequireNoRefusal(news);
            hear(news, waiting);
        }

        return waiting;
    }
}
