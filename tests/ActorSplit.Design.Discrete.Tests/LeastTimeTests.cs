using System.Text.Json.Nodes;
using ActorSplit.Scenarios;

namespace ActorSplit.Design.Discrete.Tests;

public class LeastTimeTests
{
    private static readonly MinIterationTimeSpec Milp = new() { TimeLimit = Instances.Ample };
    private static readonly MinIterationTimeSpec Misdp = Milp with { Method = IterationTimeMethod.Misdp };

    [SharedFact]
    public void Every_discrete_reference_case_is_met_and_proven()
    {
        var cases = JsonNode.Parse(File.ReadAllText(Repository.SharedPathOf("reference/cases.json")))!.AsArray()
            .Where(entry => (string?)entry!["group"] == "discrete")
            .ToList();

        Assert.NotEmpty(cases);
        Assert.All(cases, entry =>
        {
            var scenario = ScenarioFile.Parse(entry!["scenario"]!.ToJsonString());
            var result =
                Designer.Design(scenario with { Design = (SearchSpec)scenario.Design with { TimeLimit = Instances.Ample } });

            Assert.Equal(DesignStatus.Optimal, result.Status);
            if (entry["expect"]!["cycleTime"] is { } cycleTime)
                Assert.InRange(scenario.CycleTime(result), 0, (double)cycleTime["atMost"]! + 1e-9);
            else
                Assert.Equal((double)entry["expect"]!["objectiveValue"]!, result.ObjectiveValue);
        });
    }

    [Fact]
    public void With_long_and_short_compute_times_every_block_design_takes_nearly_twice_as_long()
    {
        var scenario = ScenarioFile.Load(Repository.PathOf("scenarios/mixed-compute.json"));
        var least = scenario.CycleTime(Designer.Design(scenario with { Design = Milp }));

        Assert.IsType<MinIterationTimeSpec>(scenario.Design);
        Assert.Equal(20 + 2 + 2 * 0.25, least, 1e-9);
        Assert.All([2, 3, 6], blocks => Assert.InRange(
            scenario.CycleTime(Designer.Design(scenario with { Design = new SdpSpec { Blocks = blocks } })) / least, 1.75, 2.1));
    }

    [Fact]
    public void The_MISDP_beats_the_MILP_with_an_edge_of_W_outside_Z()
    {
        var result = Designer.Design(Instances.Uniform(6, Misdp with { Connectivity = 0.05 }));

        Assert.Equal((4, 3), (Designer.Design(Instances.Uniform(6, Milp)).ObjectiveValue, result.ObjectiveValue));
        Assert.Contains(result.Design.Edges, edge => edge.Z == 0);
    }

    [Theory]
    [InlineData(2, 1, 1, 4)]
    [InlineData(3, 1, 1, 4)]
    [InlineData(3, 0, 0, 0)]
    [InlineData(4, 0, 0, 0)]
    [InlineData(5, 1, 0, 2)]
    [InlineData(4, 0, 1e-9, 2e-9)]
    [InlineData(4, 1e9, 0.5, 2e9 + 1)]
    public void Tiny_sizes_and_extreme_times_meet_the_bound_of_Proposition_4(
        int size, double compute, double latency, double expected)
    {
        foreach (var spec in new[] { Milp, Milp with { Reorder = true }, Misdp with { Reorder = true } })
        {
            var result = Designer.Design(Instances.Uniform(size, spec, compute, latency));

            Assert.Equal(DesignStatus.Optimal, result.Status);
            Assert.InRange(
                result.ObjectiveValue!.Value, spec.Method == IterationTimeMethod.Milp ? expected : expected / 2, expected);
        }
    }

    [Fact]
    public void Links_that_are_absurdly_slow_do_not_blur_the_rest()
    {
        var scenario = Instances.Random(5, 1, Milp);
        var slow = scenario with { Network = scenario.Network.WithLink(0, 1, Delay.FromMilliseconds(1e13)) };
        var absent =
            scenario.OnlyLinks(from i in Enumerable.Range(0, 5) from j in Enumerable.Range(0, i) where i > 1 select (i, j));

        Assert.Equal(Designer.Design(absent).ObjectiveValue!.Value, Designer.Design(slow).ObjectiveValue!.Value, 1e-6);
    }

    [Fact]
    public void A_link_too_narrow_for_the_vector_is_left_out()
    {
        var narrow = new Link(0, 3, Delay.FromMilliseconds(0)) { Bandwidth = 100 };
        var scenario = Instances.Uniform(4, Misdp) with { Network = new Network(Delay.FromMilliseconds(1), [narrow]) };

        Assert.InRange(Designer.Design(scenario).ObjectiveValue!.Value, 2, 6);
    }

    [Fact]
    public void The_default_connectivity_is_lowered_but_one_that_the_user_set_is_not()
    {
        var racks = Instances.Uniform(6, Milp).OnlyLinks(Instances.Racks);

        Assert.Contains(Designer.Design(racks).Notes, note => note.Contains("lowered", StringComparison.Ordinal));
        var refusal =
            Assert.Throws<NoDesignException>(() => Designer.Design(racks with { Design = Milp with { Connectivity = 0.4 } }));
        Assert.Contains("out of reach", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_proven_design_has_the_same_bits_on_every_run()
    {
        Scenario[] tied =
            [Instances.Uniform(7, Milp with { Reorder = true }), Instances.Uniform(12, Milp), Instances.Uniform(5, Misdp)];
        Assert.All(tied, scenario => Assert.Single(
            Enumerable.Range(0, 3).AsParallel().Select(_ => DesignFile.ToJson(Designer.Design(scenario))).Distinct()));
    }
}
