namespace ActorSplit.Actors.Tests;

public sealed class StallTests : SimulatorTest
{
    private static readonly Dictionary<string, Fault> Hopeless = new()
    {
        ["crash"] = new CrashFault(1) { From = Ms(9.5) },
        ["pause"] = new PauseFault(1) { From = Ms(9.5) },
        ["loss"] = new LossFault(1) { From = Ms(9.5), Between = (1, 0), OneWay = true },
        ["partition"] = new PartitionFault([[1]]) { From = Ms(9.5) },
    };

    public static TheoryData<string, RecoveryPolicy> Cases
    {
        get
        {
            var cases = new TheoryData<string, RecoveryPolicy>();
            foreach (var policy in Enum.GetValues<RecoveryPolicy>())
                Hopeless.Keys.ToList().ForEach(kind => cases.Add(kind, policy));
            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task A_run_that_can_never_finish_says_who_waits_for_whom(string kind, RecoveryPolicy policy)
    {
        var result = await Simulator.RunAsync(Quadratics(2, Hopeless[kind]) with { Recovery = new Recovery { Policy = policy } });

        Assert.Equal((RunStatus.Stalled, 2, 8), (result.Status, result.Iterations, result.Time.Milliseconds));
        Assert.Null(result.TimeLost);
        Assert.Equal(new Wait(0, 1, 2, Ms(9)), result.Waits[0]);
        Assert.Contains(
            $"since 9 ms, in iteration 3, resolvent 1 waits for resolvent 2, which {kind} (fault 1) has cut off", result.Summary);
    }

    [Fact]
    public async Task Without_recovery_one_lost_message_stalls_the_run()
    {
        var scenario = TwoBlocks(4, 10, new LossFault(1) { Between = (1, 3), From = Ms(5), Until = Ms(5.5) });

        var result = await Simulator.RunAsync(scenario with { Recovery = new Recovery { Policy = RecoveryPolicy.None } });

        Assert.Equal((RunStatus.Stalled, 1), (result.Status, result.Iterations));
        Assert.Contains("resolvent 4 waits for resolvent 2, whose message was lost", result.Summary);
    }

    [Fact]
    public async Task Crashes_that_never_leave_time_to_finish_end_the_run()
    {
        var result = await Simulator.RunAsync(TwoBlocks(2, 10, new CrashFault(0) { Until = Ms(1), Every = Ms(1.5) }));

        Assert.Equal((RunStatus.Stalled, 0), (result.Status, result.Iterations));
    }

    [Fact]
    public async Task Repeating_losses_that_leave_no_gap_end_the_run()
    {
        var first = new LossFault(1) { Until = Ms(6), Every = Ms(10) };

        var result = await Simulator.RunAsync(TwoBlocks(2, 10, first, first with { From = Ms(5), Until = Ms(11) }));

        Assert.Equal((RunStatus.Stalled, 0), (result.Status, result.Iterations));
    }
}
