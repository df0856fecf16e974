using CsCheck;

namespace ActorSplit.Experiments.Tests;

public class ShrinkTests : ExperimentTests
{
    // Without faults, 20 iterations of 4 ms end at 80 ms.
    private static readonly Scenario Clean =
        ScenarioFile.Parse("""{ "resolvents": 4, "design": { "kind": "twoBlock" }, "stop": { "iterations": 20 } }""");

    private static readonly Fault Echo = new DuplicateFault(0.5);

    [Fact]
    public async Task The_culprit_is_found_and_cut_to_the_length_that_matters()
    {
        var result = await Shrink.RunAsync(Simulator, Within(130, Echo, Pause(0, 5, 6), Pause(1, 20, 400), Echo, Pause(2, 8, 9)));

        var pause = Assert.IsType<PauseFault>(Assert.Single(result.Scenario.Faults));
        Assert.Equal((ShrinkStatus.Shrunk, 5, 1), (result.Status, result.OriginalFaults, pause.Resolvent));
        Assert.InRange(pause.Until!.Value.Milliseconds - pause.From.Milliseconds, 50, 54);
    }

    [Fact]
    public async Task Faults_that_fail_only_together_both_stay() =>
        Assert.Equal(
            2, (await Shrink.RunAsync(Simulator, Within(130, Pause(0, 0, 30), Echo, Pause(1, 40, 70)))).Scenario.Faults.Length);

    [Fact]
    public async Task A_stall_is_not_traded_for_a_missed_deadline()
    {
        var result = await Shrink.RunAsync(Simulator, Within(130, Pause(0, 0, 400), new CrashFault(2) { From = new(30) }));

        Assert.Equal(RunStatus.Stalled, result.Run.Status);
        Assert.Null(Assert.IsType<CrashFault>(Assert.Single(result.Scenario.Faults)).Until);
    }

    [Fact]
    public async Task An_endless_fault_on_every_link_is_given_an_end_and_a_link()
    {
        var result = await Shrink.RunAsync(Simulator, Within(130, new LatencyFault { Add = new(5000) }));

        var fault = Assert.IsType<LatencyFault>(Assert.Single(result.Scenario.Faults));
        Assert.True(fault is { Between: not null, Until.Milliseconds: < 2, Add.Milliseconds: >= 50 and < 52 }, fault.ToString());
    }

    [Fact]
    public async Task A_repeating_fault_keeps_only_the_windows_that_it_needs() => Assert.Equal(
        3, (await Shrink.RunAsync(Simulator, Within(105, Pause(0, 0, 10) with { Every = new(22) }))).Scenario.Faults[0].Times);

    [Fact]
    public async Task A_random_plan_is_spelled_out_and_fails_alike_from_its_file()
    {
        var random = new RandomFaults(30) { Until = new(60) };
        var result = await Shrink.RunAsync(
            Simulator, Clean with { Faults = [random], Recovery = new() { Policy = RecoveryPolicy.None } });
        ScenarioFile.Save(Folder.PathOf("shrunk.json"), result.Scenario);
        var again = await Simulator.RunAsync(ScenarioFile.Load(Folder.PathOf("shrunk.json")));

        Assert.Equal((30, 1), (result.OriginalFaults, result.Scenario.Faults.Length));
        Assert.Equal((RunStatus.Stalled, result.Run.TraceHash), (again.Status, again.TraceHash));
    }

    [Theory]
    [InlineData(1000, ShrinkStatus.Passes, 1)]
    [InlineData(10, ShrinkStatus.FailsWithoutFaults, 0)]
    public async Task A_plan_that_is_not_to_blame_says_so(double deadline, ShrinkStatus status, int faults)
    {
        var result = await Shrink.RunAsync(Simulator, Within(deadline, Pause(0, 0, 5)));

        Assert.Equal((status, faults), (result.Status, result.Scenario.Faults.Length));
    }

    [Fact]
    public async Task Cancelling_keeps_a_plan_that_fails()
    {
        using var cancellation = new CancellationTokenSource();
        var watcher = new Watcher(report => (report.Stage == "shrink" ? cancellation : null)?.Cancel());
        var result = await Shrink.RunAsync(Simulator, Within(130, Echo, Pause(1, 20, 400)), watcher, cancellation.Token);

        Assert.Equal(ShrinkStatus.Interrupted, result.Status);
        Assert.False((await Simulator.RunAsync(result.Scenario)).Succeeded);
    }

    [Fact]
    public async Task Removal_leaves_exactly_the_faults_that_a_failure_needs()
    {
        var passed = await Simulator.RunAsync(Clean);
        var failed = passed with { Succeeded = false };
        await Gen.Bool.Array[1, 40].Where(flags => flags.Contains(true)).SampleAsync(async isNeeded =>
        {
            Fault[] faults = [.. isNeeded.Select((_, index) => new PauseFault(index))];
            var needed = faults.Where((_, index) => isNeeded[index]).ToList();
            var plan = new FailingPlan(
                tried => Task.FromResult(needed.All(tried.Contains) ? failed : passed), [.. faults], failed, null);
            await FaultRemoval.MinimiseAsync(plan);
            Assert.Equal(needed, plan.Faults);
        });
    }

    private static PauseFault Pause(int resolvent, double from, double until) =>
        new(resolvent) { From = new(from), Until = new(until) };

    private static Scenario Within(double deadline, params Fault[] faults) =>
        Clean with { Faults = [.. faults], Expect = new() { Time = new(AtMost: deadline) } };
}
