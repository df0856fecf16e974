using System.Net;
using ActorSplit.Scenarios;

namespace ActorSplit.Cluster;

/// <summary>
/// The workers that host a run's resolvents: set <see cref="RunOptions.Deployment"/> to it. It holds no connection between runs.
/// Only built-in operators, delays and faults can travel to a worker.
/// </summary>
public sealed class Workers : Deployment
{
    /// <summary>Names the workers, in the order that <see cref="Resolvent.Worker"/> counts them in.</summary>
    /// <param name="addresses">Each as <c>HOST:PORT</c>.</param>
    /// <param name="security">As the workers have it; null is <see cref="ClusterSecurity.Loopback"/>.</param>
    /// <exception cref="InputException">An address is malformed, unknown, given twice or not allowed.</exception>
    public Workers(IEnumerable<string> addresses, ClusterSecurity? security = null)
    {
        Security = security ?? ClusterSecurity.Loopback;
        Names = [.. addresses.Select(address => address.Trim())];
        EndPoints = Array.ConvertAll(Names, name => Addresses.Parse(name, "workers"));
        if (Names.Length == 0)
            throw new InputException("workers", "there are none", "List them as HOST:PORT,HOST:PORT");
        if (EndPoints.GroupBy(endPoint => endPoint).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException(
                "workers", $"{twice.Key} is listed twice", "List each once; one worker hosts many resolvents");
        }

        foreach (var endPoint in EndPoints)
            Security.RequireAllowed(endPoint.Address, "workers");
    }

    /// <summary>How long to keep trying a worker that is starting, busy or silent before the run is refused.</summary>
    public TimeSpan ConnectTimeout { get; init; } = TimeSpan.FromSeconds(6);

    internal string[] Names { get; }

    internal IPEndPoint[] EndPoints { get; }

    internal ClusterSecurity Security { get; }

    /// <summary>All that a worker learns of the scenario, apart from its own operators.</summary>
    internal static string OutlineOf(Scenario scenario) => ScenarioFile.ToJson(new Scenario
    {
        Resolvents = [.. scenario.Resolvents.Select(own => new Resolvent { Name = own.Name, Compute = own.Compute })],
        Network = scenario.Network,
        Design = NamedSpec.MalitskyTam,
        Lifting = scenario.Lifting,
        Stop = scenario.StopRule,
        Faults = scenario.Faults,
        Recovery = scenario.Recovery,
        Seed = scenario.Seed,
        Dimension = scenario.VectorLength,
    });

    internal override int[] Place(Scenario scenario)
    {
        scenario.Validate();
        foreach (var (index, resolvent) in scenario.Resolvents.Index())
        {
            var place = Invariant($"resolvents[{index + 1}]");
            if (resolvent.Worker >= Names.Length)
            {
                throw new InputException(
                    $"{place}.worker", Invariant($"there is no worker {resolvent.Worker + 1} among {Names.Length}"),
                    "List more workers, or leave the field out");
            }

            if (resolvent.Operator is { } own && !BinaryOperators.CanTravel(own))
            {
                throw new InputException(
                    $"{place}.operator",
                    "an operator of your own cannot travel to a worker",
                    "Run it on the wall clock in one process");
            }
        }

        _ = OutlineOf(scenario);
        return Placement.Fill([.. scenario.Resolvents.Select(resolvent => resolvent.Worker)], Enumerable.Range(0, Names.Length));
    }

    internal override IVenue Connect(Run run, CancellationToken cancellationToken) =>
        new ClusterVenue(run, Place(run.Plan.Scenario), Gathering.Gather(this, cancellationToken), cancellationToken);

    internal override double[][][] MeasureLinks(int vectorLength, int samples, CancellationToken cancellationToken)
    {
        using var team = Gathering.Gather(this, cancellationToken);
        return LinkTimer.Measure(team, vectorLength, samples, cancellationToken);
    }
}
