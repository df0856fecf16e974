namespace ActorSplit.Experiments.Tests;

public class SweepTests : ExperimentTests
{
    private const string Json = """
        { "resolvents": 4, "design": { "kind": "twoBlock" }, "stop": { "iterations": 20 },
          "network": { "latency": { "distribution": "uniform", "min": 1, "max": 3 } },
          "faults": [{ "kind": "loss", "rate": 0.1 }] }
        """;

    private static readonly Scenario Lossy = ScenarioFile.Parse(Json);

    private string Journal => Folder.PathOf("journal.jsonl");

    [Fact]
    public async Task Rows_come_in_order_and_equal_the_single_runs()
    {
        var plan = new SweepPlan
        {
            Seeds = [5, 2, 9],
            Variations = [Variation.Parse("faults.1.rate=0,0.2"), Variation.Parse("design.kind=full,ryu")],
        };
        var sweep = await Sweep.RunAsync(Simulator, Lossy, plan);

        Assert.Equal(
            from rate in plan.Variations[0].Values
            from kind in plan.Variations[1].Values
            from seed in plan.Seeds
            select (rate, kind, seed),
            sweep.Runs.Select(run => (run.Values[0], run.Values[1], run.Seed)));
        foreach (var row in sweep.Runs)
        {
            string[] overrides = [$"faults.1.rate={row.Values[0]}", $"design.kind={row.Values[1]}", $"seed={row.Seed}"];
            var single = await Simulator.RunAsync(ScenarioFile.Parse(Json, new() { Overrides = [.. overrides] }));
            Assert.Equal((single.Status, single.Time, single.TraceHash), (row.Status, row.Time, row.TraceHash));
        }

        Assert.Equal(sweep.Runs.Max(run => run.Time.Milliseconds), sweep.Worst!.Time.Milliseconds);
        Assert.Equal(
            sweep.Runs.Skip(3).Take(3).Average(run => run.Time.Milliseconds), sweep.Cells[1].Statistics.Time!.Mean, 1e-9);
    }

    [Fact]
    public async Task A_run_that_misses_its_goal_is_worse_than_any_that_meets_it()
    {
        var sweep = await Sweep.RunAsync(
            Simulator, Lossy, new() { Variations = [Variation.Parse("recovery.policy=retransmit,none")] });

        Assert.Equal(RunStatus.Stalled, sweep.Worst!.Status);
        Assert.Equal((2, 1), (sweep.Overall.Runs, sweep.Overall.Succeeded));
    }

    [Fact]
    public async Task Values_with_no_design_are_skipped_unless_all_are()
    {
        var sweep = await Sweep.RunAsync(
            Simulator, Lossy, new() { Seeds = [1, 2], Variations = [Variation.Parse("resolvents=5,6")] });

        Assert.Equal([0, 2], sweep.Cells.Select(cell => cell.Statistics.Runs));
        Assert.Contains("do not divide", sweep.Cells[0].SkipReason);
        Assert.False(sweep.Interrupted);
        await Assert.ThrowsAsync<NoDesignException>(
            () => Sweep.RunAsync(Simulator, Lossy, new() { Variations = [Variation.Parse("resolvents=5,7")] }));
    }

    [Fact]
    public async Task A_bad_value_is_refused_before_any_run()
    {
        var plan = new SweepPlan { Variations = [Variation.Parse("faults.1.rate=0.1,7")] };
        var reports = 0;

        await Assert.ThrowsAsync<InputException>(() => Sweep.RunAsync(Simulator, Lossy, plan, new Watcher(_ => reports++)));
        Assert.Equal(0, reports);
    }

    [Fact]
    public async Task An_idle_fault_and_idle_seeds_are_warned_of()
    {
        var late = new PauseFault(0) { Name = "too late", From = new(1e9), Until = new(2e9) };
        var sweep = await Sweep.RunAsync(
            Simulator, Lossy with { Network = Network.Default, Faults = [late] }, new() { Seeds = [1, 2] });

        Assert.Contains(sweep.Warnings, warning => warning.Contains("too late"));
        Assert.Contains(sweep.Warnings, warning => warning.Contains("Every seed gave the same run"));
    }

    [Fact]
    public async Task An_interrupted_sweep_resumes_to_the_same_bytes_without_repeating_runs()
    {
        var plan = new SweepPlan { Seeds = SweepPlan.ParseSeeds("1..300"), JournalPath = Journal };
        var partial = await InterruptAsync(plan);
        await File.AppendAllTextAsync(Journal, """{"scenario":"cut sh""");
        var fresh = 0;
        var resumed = await Sweep.RunAsync(
            Simulator, Lossy, plan, new Watcher(report => Interlocked.Add(ref fresh, report.Stage == "sweep" ? 1 : 0)));

        Assert.True(partial.Interrupted);
        Assert.InRange(partial.Runs.Length, 1, 299);
        Assert.Equal(300 - partial.Runs.Length, fresh);
        var whole = await Sweep.RunAsync(Simulator, Lossy, plan with { JournalPath = null });
        Assert.Equal(SweepFile.ToJson(whole), SweepFile.ToJson(resumed));
    }

    [Fact]
    public async Task Another_scenarios_unfinished_journal_is_refused_and_kept()
    {
        var plan = new SweepPlan { Seeds = SweepPlan.ParseSeeds("1..300"), JournalPath = Journal };
        await InterruptAsync(plan);
        var before = await File.ReadAllTextAsync(Journal);

        var error = await Assert.ThrowsAsync<InputException>(() => Sweep.RunAsync(Simulator, Lossy with { Step = 0.5 }, plan));
        Assert.Contains("another scenario", error.Message);
        Assert.Equal(before, await File.ReadAllTextAsync(Journal));
    }

    [Fact]
    public async Task A_finished_journal_is_not_used_once_a_table_has_changed()
    {
        var path = Folder.Write(
            "s.json", """{ "resolvents": 2, "design": { "kind": "full" }, "network": { "latency": { "file": "l.csv" } } }""");

        Assert.Equal(100 * (2 + 2), await TimeAsync("0,1\n1,0"));
        Assert.Equal(100 * (2 + 10), await TimeAsync("0,5\n5,0"));

        async Task<double> TimeAsync(string table)
        {
            Folder.Write("l.csv", table);
            return (await Sweep.RunFileAsync(Simulator, path, new(), new() { JournalPath = Journal })).Runs[0].Time.Milliseconds;
        }
    }

    [Fact]
    public async Task The_replay_command_is_quoted_and_values_stay_text_in_the_csv()
    {
        var path = Folder.Write("it's.json", Json);
        var plan = new SweepPlan { Seeds = [4], Variations = [Variation.Parse("name==1+$x")] };
        var sweep = await Sweep.RunFileAsync(Simulator, path, new() { Overrides = ["step=0.5"] }, plan);
        using var csv = new StringWriter();
        SweepFile.WriteCsv(csv, sweep);

        Assert.EndsWith(@"it'\''s.json' --set step=0.5 --set 'name==1+$x' --seed 4", sweep.ReplayCommand);
        Assert.StartsWith(
            "seed,name,status,iterations,time,messages,objective,succeeded,traceHash\n4,'=1+$x,completed,20,", csv.ToString());
    }

    private async Task<SweepResult> InterruptAsync(SweepPlan plan)
    {
        using var cancellation = new CancellationTokenSource();
        return await Sweep.RunAsync(Simulator, Lossy, plan, new Watcher(_ => cancellation.Cancel()), cancellation.Token);
    }
}
