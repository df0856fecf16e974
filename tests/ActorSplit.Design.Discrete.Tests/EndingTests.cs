namespace ActorSplit.Design.Discrete.Tests;

/// <summary>How searches end when they cannot finish, or have nothing to find.</summary>
public class EndingTests
{
    public static TheoryData<string> Kinds => ["milp", "misdp", "sparsest", "fastest"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_cancelled_search_keeps_its_best(string kind)
    {
        using var source = new CancellationTokenSource();
        var scenario = Instances.Random(24, 1, SpecOf(kind, Instances.Ample));

        var result = Designer.Design(scenario, new OnReport(source.Cancel), source.Token);

        Assert.True(source.IsCancellationRequested);
        Assert.Equal(DesignStatus.Feasible, result.Status);
        Assert.True(kind == "fastest" || result.Bound < result.ObjectiveValue);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_search_with_no_time_still_returns_a_design(string kind)
    {
        var result = Designer.Design(Instances.Random(40, 1, SpecOf(kind, TimeSpan.FromMilliseconds(1))));

        Assert.Equal((40, DesignStatus.Feasible), (result.Design.Size, result.Status));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_network_with_no_design_is_refused_with_the_cause(string kind)
    {
        var scenario = Instances.Uniform(5, SpecOf(kind, Instances.Ample));
        var path = scenario.OnlyLinks([(0, 1), (1, 2), (2, 3), (3, 4)]);
        var twoAgainstThree = scenario.OnlyLinks([(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4)]);

        Assert.Contains("resolvent 1 has one link", RefusalOf(path), StringComparison.Ordinal);
        Assert.Contains("equal size", RefusalOf(twoAgainstThree), StringComparison.Ordinal);
    }

    [Fact]
    public void A_degree_that_the_links_cannot_give_is_refused()
    {
        var scenario = Instances.Uniform(4, new MinIterationTimeSpec { MinWDegree = 4 });

        Assert.Contains("has only 3 links", RefusalOf(scenario), StringComparison.Ordinal);
    }

    [Fact]
    public void Running_out_of_time_is_never_reported_as_no_design()
    {
        // Even weights fall short of this connectivity, which the SDP reaches.
        var racks = Instances.Uniform(6, new SparsestSpec { Connectivity = 0.315, TimeLimit = TimeSpan.FromTicks(1) })
            .OnlyLinks(Instances.Racks);

        Assert.Contains(
            "one may exist", Assert.Throws<SolverException>(() => Designer.Design(racks)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 5)]
    [InlineData(120, 239)]
    public void Where_the_links_hold_a_ring_the_sparsest_design_is_Malitsky_Tam(int size, int edges)
    {
        var scenario = Instances.Uniform(size, new SparsestSpec { TimeLimit = Instances.Ample });
        var strides = from node in Enumerable.Range(0, size) from stride in new[] { 7, 12 } select (node, (node + stride) % size);

        var result = Designer.Design(size > 3 ? scenario.OnlyLinks(strides) : scenario);

        Assert.Equal((DesignStatus.Optimal, edges), (result.Status, result.ObjectiveValue));
    }

    private static string RefusalOf(Scenario scenario) =>
        Assert.Throws<NoDesignException>(() => Designer.Design(scenario)).Message;

    private static SearchSpec SpecOf(string kind, TimeSpan limit) => kind switch
    {
        "milp" => new MinIterationTimeSpec { MinWDegree = 2, Horizon = 9, TimeLimit = limit },
        "misdp" => new MinIterationTimeSpec { Method = IterationTimeMethod.Misdp, TimeLimit = limit },
        "sparsest" => new SparsestSpec { Connectivity = 0.5, TimeLimit = limit },
        _ => new FastestSpec { TimeLimit = limit },
    };

    private sealed class OnReport(Action action) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => action();
    }
}
