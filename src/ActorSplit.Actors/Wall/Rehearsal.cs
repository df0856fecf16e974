namespace ActorSplit.Actors;

/// <summary>A tiny run before a process's first on the wall clock, which would otherwise time the compiler too.</summary>
internal static class Rehearsal
{
    private static int _isDone;

    public static void HoldOnce(Spawner spawn)
    {
        if (Interlocked.Exchange(ref _isDone, 1) == 1)
            return;

        var moment = new Duration(0.01);
        var resolvent = new Resolvent { Compute = moment, Operator = Operators.Quadratic(1, [1, 2]) };
        var scenario = new Scenario
        {
            Resolvents = [.. Enumerable.Repeat(resolvent, 6)],
            Network = new Network(moment),
            Design = NamedSpec.TwoBlock,
            Stop = new StopRule(3),
        };
        var design = Design.Designer.Design(scenario, null, CancellationToken.None);
        var tuning = new Tuning(Scenario.DefaultStep, 1);
        var run = new Run(new RunPlan(scenario), design, tuning, new RunOptions(), faults: null, reroute: (_, _) => null);
        using var venue = new LocalVenue(run, spawn);
        new WallStage(run, venue, null, CancellationToken.None).PlayToEnd();
    }
}
