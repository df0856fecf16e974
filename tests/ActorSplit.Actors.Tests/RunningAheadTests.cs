using ActorSplit.TestKit;

namespace ActorSplit.Actors.Tests;

public sealed class RunningAheadTests() : SplittingTestKit("akka.loglevel = OFF, akka.test.testkit.startup-timeout = 60s")
{
    [Fact]
    public void With_no_barrier_a_resolvent_stops_only_when_a_delay_has_reached_it()
    {
        // W is the path 0 - 1 - ... - 5, and Z adds the edge from 0 to 5.
        var run = Start(new Scenario { Resolvents = [.. Enumerable.Repeat(new Resolvent(), 6)], Design = NamedSpec.MalitskyTam });

        run.Hold(5, 4, oneWay: true);
        Assert.False(run.StepIterations(1));

        var sent = run.Events.Where(happened => happened.Kind == RunEventKind.Sent).ToLookup(happened => happened.From);
        Assert.Equal(
            [4, 3, 2, 1, 0, 0], Enumerable.Range(0, 6).Select(resolvent => sent[resolvent].Max(last => last.Iteration!.Value)));
        run.Release(5, 4);
        run.AssertCycleTime(new Duration(4));
    }
}
