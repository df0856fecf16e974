using ActorSplit;
using ActorSplit.TestKit;
using OwnOperator;
using Xunit;

namespace Splitting.Tests;

public sealed class BarrierTests : SplittingTestKit
{
    private static readonly Scenario Pair = new ScenarioBuilder()
        .AddResolvent("data", TimeSpan.FromMilliseconds(3), Operators.Quadratic(center: [0, 3]))
        .AddResolvent("barrier", TimeSpan.FromMilliseconds(1), new LogBarrier(weight: 4))
        .ConnectAll(TimeSpan.FromMilliseconds(5))
        .Build(NamedSpec.DouglasRachford);

    [Fact]
    public void It_converges_on_schedule()
    {
        var run = Start(Pair);

        run.AssertConvergesTo([2, 4]);
        run.AssertCycleTime(TimeSpan.FromMilliseconds(14));
        run.AssertFollowsPredictedSchedule();
        run.AssertSendsOnlyOnDesignEdges();
    }

    [Fact]
    public void It_waits_for_a_held_message_and_outlives_a_crash()
    {
        var run = Start(Pair);
        run.StepIterations(3);

        run.Hold(0, 1);
        run.StepFor(TimeSpan.FromSeconds(1));
        Assert.Equal(3, Assert.Single(run.InFlight).Iteration);
        run.Release(0, 1);

        run.Crash(1);
        run.StepFor(TimeSpan.FromMinutes(5));
        run.Restart(1);
        run.AssertConvergesTo([2, 4]);
    }

    [Fact]
    public void The_data_site_goes_on_when_the_barrier_answers()
    {
        var (run, probe) = (Start(Pair), CreateTestProbe());
        run.Replace(1, probe);

        run.StepFor(TimeSpan.FromSeconds(1));
        Assert.Equal<double>([0, 1.5], probe.ExpectMsg<ResolventMessage>().X);
        Assert.False(probe.HasMessages);

        probe.Reply(new ResolventMessage(From: 1, To: 0, Iteration: 0, X: [1, 1]));
        run.StepFor(TimeSpan.FromSeconds(1));
        Assert.Equal(1, probe.ExpectMsg<ResolventMessage>().Iteration);
    }

    [Fact]
    public void It_repeats_itself_and_survives_a_bad_network()
    {
        AssertDeterministic(Pair);
        AssertSurvives(Pair, [new LossFault(0.2), new RandomFaults(5) { Until = TimeSpan.FromMilliseconds(200) }]);
    }

    [Fact]
    public void The_barrier_is_a_resolvent() => new LogBarrier(weight: 4).AssertIsResolvent();
}
