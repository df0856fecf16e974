using ActorSplit.Scenarios;

namespace ActorSplit.Reports.Tests;

/// <summary>What the plots say, before either renderer draws them.</summary>
public class ChartTests
{
    [Theory]
    [InlineData("malitskyTam")]
    [InlineData("ryu")]
    [InlineData("twoBlock")]
    public async Task The_critical_path_accounts_for_all_the_time_in_runs_and_predictions(string kind)
    {
        var scenario = ScenarioFile.Parse($$"""
            { "resolvents": [{ "compute": 3 }, { "compute": 1 }, { "compute": 7 }, { "compute": 2 }],
              "design": { "kind": "{{kind}}" },
              "network": { "latency": [[0, 1, 2, 9], [4, 0, 1, 2], [1, 6, 0, 1], [2, 1, 5, 0]] }, "stop": { "iterations": 12 } }
            """);
        var run = await Examples.RunAsync(scenario);
        var predicted = Schedule.Predict(run.Resolvents, run.Design.Design, TimingAnalysis.Of(scenario, run.Design.Design));

        Assert.Equal(
            run.Trace.Evaluations.Select(e => (e.Start, e.End)), predicted.Trace.Evaluations.Select(e => (e.Start, e.End)));
        Assert.All([Schedule.Of(run), predicted], schedule =>
        {
            var path = schedule.CriticalPathTo(schedule.Trace.Evaluations[^1]);
            var travel = path.Skip(1)
                .Zip(path, (from, to) => scenario.Network.LatencyOf(from.Resolvent, to.Resolvent)?.Mean.Milliseconds);
            Assert.Equal(
                path[0].End.Milliseconds, path.Sum(step => step.End.Milliseconds - step.Start.Milliseconds) + travel.Sum());
        });
    }

    [Fact]
    public async Task The_timeline_opens_on_a_fault_that_comes_too_late_for_the_first_iterations()
    {
        var run = await Examples.RunAsync(
            Examples.Ring(6, 2000, """ "faults": [{ "kind": "pause", "resolvent": 2, "from": 4000, "until": 4020 }] """));
        var plot = TimelineChart.Of(Schedule.Of(run))!;

        Assert.InRange(4000, plot.X.From!.Value, plot.X.To!.Value);
        Assert.InRange(plot.X.To.Value, 4020, 4100);
        var band = Assert.Single(plot.Layers.OfType<Boxes>().Single(layer => layer.Name == "Fault").Items);
        Assert.Equal((4000, 0.5, 4020, 1.5), (band.X1, band.Y1, band.X2, band.Y2));
    }

    [Fact]
    public async Task The_certified_rate_falls_by_the_root_of_tau()
    {
        var plot = ConvergenceCharts.Of(await Examples.RunAsync(Examples.Hostile), new Contraction(0.25, 0.9)).First();
        var (residual, rate) = (((Curve)plot.Layers[0]).Points, ((Curve)plot.Layers[1]).Points);

        Assert.Equal(residual[0].Y, rate[0].Y);
        Assert.Equal(rate[0].Y / Math.Pow(2, rate[3].X - rate[0].X), rate[3].Y, 1e-12);
    }

    [Fact]
    public void A_histogram_counts_every_value_once()
    {
        double[] values = [.. Enumerable.Range(0, 500).Select(i => Math.Pow(1.01, i))];
        var bins = ((Boxes)SweepCharts.Histogram("", "", new Axis(""), values).Layers[0]).Items;

        Assert.Equal(500, bins.Sum(bin => bin.Y2));
    }

    [Fact]
    public void A_large_heat_map_adds_up_groups_of_resolvents()
    {
        var names = Enumerable.Range(1, 1000).Select(number => $"{number}");
        var map = (HeatMap)MatrixCharts.W([.. names], NamedDesigns.MalitskyTam(1000)).HeatMap().Layers[0];

        Assert.Equal((200, "6–10"), (map.Rows.Length, map.Names[1]));
        Assert.Equal([-1, 2, -1, 0], map.Rows[1][..4]);
    }
}
