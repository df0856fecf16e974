using System.Diagnostics;

namespace ActorSplit.Actors.Tests;

/// <summary>A busy machine can only make a wall run later, so times are checked from below alone.</summary>
public sealed class WallClockTests : SimulatorTest
{
    private static readonly RunOptions Wall = new() { Clock = ClockKind.Wall };

    [Fact]
    public Task The_bits_are_those_of_the_virtual_run_under_any_finite_plan() => Seeded.ForAllAsync(12, async random =>
    {
        var scenario = RandomScenarios.Problem(random, random.Next(2, 7), iterations: 8) with
        {
            Lifting = (Lifting)random.Next(4),
            Faults = random.Next(3) == 0 ? [] : [new RandomFaults(6) { Until = Ms(80) }],
            Recovery = new Recovery { CheckpointEvery = 3 },
        };

        var (expected, result) = (await Simulator.RunAsync(scenario), await Simulator.RunAsync(scenario, Wall));

        Assert.Equal((RunStatus.Completed, ClockKind.Wall, expected.Messages), (result.Status, result.Clock, result.Messages));
        AssertSameBits(expected.Estimate, result.Estimate);
    });

    [Fact]
    public async Task Delays_are_really_waited_for()
    {
        var scenario = TwoBlocks(4, 10) with { Network = new Network(Ms(0.25)) };
        var watch = Stopwatch.StartNew();

        var result = await Simulator.RunAsync(scenario, Wall);

        Assert.Equal(25, result.PredictedTime.Milliseconds, 1e-9);
        Assert.InRange(result.Time.Milliseconds, 25, watch.Elapsed.TotalMilliseconds);
    }

    [Fact]
    public async Task Resolvents_evaluate_at_the_same_time_and_a_measured_time_enters_the_prediction()
    {
        using var meeting = new Barrier(2);
        var together = Operators.From((point, _, result) =>
        {
            Assert.True(meeting.SignalAndWait(TimeSpan.FromSeconds(60)));
            Thread.Sleep(10);
            point.CopyTo(result);
        });
        var scenario = TwoBlocks(4, 3) with
        {
            Resolvents = [.. Enumerable.Repeat(new Resolvent { Operator = together, Compute = Delay.Measured }, 4)],
        };

        var result = await Simulator.RunAsync(scenario, Wall);

        Assert.Equal(RunStatus.Completed, result.Status);
        Assert.True(result.CycleTime.Milliseconds >= 2 * (9 + 1));
    }

    [Fact]
    public async Task A_redesign_keeps_the_solution()
    {
        var scenario = Quadratics(6, new LatencyFault { Between = (0, 3), Add = Ms(200) }) with
        {
            Recovery = new Recovery { Redesign = true },
        };

        var result = await Simulator.RunAsync(scenario, Wall);

        Assert.NotEmpty(result.Redesigns);
        Assert.Equal(0, SpanMath.Distance(result.Solution.AsSpan(), [2.5, -5]), 1e-5);
    }

    [Fact]
    public async Task A_stall_is_found_and_explained()
    {
        var scenario = Quadratics(4, new LossFault(1) { Between = (0, 2), AtIteration = 3 }) with
        {
            Recovery = new Recovery { Policy = RecoveryPolicy.None },
        };

        var (expected, result) = (await Simulator.RunAsync(scenario), await Simulator.RunAsync(scenario, Wall));

        Assert.Equal((RunStatus.Stalled, expected.Iterations), (result.Status, result.Iterations));
        Assert.Equal(
            expected.Waits.Select(wait => (wait.Resolvent, wait.For)), result.Waits.Select(wait => (wait.Resolvent, wait.For)));
    }

    [Fact]
    public async Task An_evaluation_that_outlasts_many_probes_is_no_stall()
    {
        var slow = Operators.From((point, _, result) =>
        {
            Thread.Sleep(400);
            point.CopyTo(result);
        });
        var scenario = Quadratics(2, new DuplicateFault(0.5)) with { Stop = new StopRule(1) };

        var result = await Simulator.RunAsync(
            scenario with { Resolvents = scenario.Resolvents.SetItem(0, new Resolvent { Operator = slow }) }, Wall);

        Assert.Equal(RunStatus.Completed, result.Status);
    }

    [Fact]
    public async Task An_operator_that_throws_fails_the_run()
    {
        var scenario = Quadratics(4);
        var broken = new Resolvent { Operator = Operators.From((_, _, _) => throw new InvalidOperationException("no luck")) };

        var result = await Simulator.RunAsync(scenario with { Resolvents = scenario.Resolvents.SetItem(2, broken) }, Wall);

        Assert.Equal(RunStatus.Failed, result.Status);
        Assert.Contains("no luck", result.Summary);
    }

    [Fact]
    public async Task Resolvents_wait_for_a_slow_observer_and_the_run_can_be_interrupted()
    {
        var evaluations = 0;
        var counting = Operators.From((point, _, result) =>
        {
            Interlocked.Increment(ref evaluations);
            point.CopyTo(result);
        });
        var scenario = TwoBlocks(2, int.MaxValue) with
        {
            Resolvents = [.. Enumerable.Repeat(new Resolvent { Operator = counting, Compute = Ms(0) }, 2)],
            Network = new Network(Ms(0)),
        };
        using var cancellation = new CancellationTokenSource();
        void Dawdle(Evaluation evaluation)
        {
            Thread.Sleep(300);
            cancellation.Cancel();
        }

        var result = await Simulator.RunAsync(scenario, Wall with { OnEvaluation = Dawdle }, null, cancellation.Token);

        Assert.Equal((RunStatus.Interrupted, 1), (result.Status, result.Iterations));
        Assert.InRange(evaluations, 2, 4200);
    }
}
