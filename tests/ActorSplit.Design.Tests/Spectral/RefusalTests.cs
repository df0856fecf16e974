namespace ActorSplit.Design.Tests.Spectral;

public class RefusalTests
{
    [Fact]
    public void A_resolvent_with_one_link_is_named()
    {
        var scenario = Networks.Of(4, new SdpSpec(), [.. Networks.Ring(3), (2, 3)]);
        scenario = scenario with { Resolvents = scenario.Resolvents.SetItem(3, new Resolvent { Name = "eu-west-1" }) };

        AssertSays("eu-west-1 has one link; every resolvent needs two", scenario);
    }

    [Fact]
    public void A_split_network_names_two_resolvents_that_are_apart() =>
        AssertSays("No links lead from resolvent 1 to resolvent 4", Networks.Of(6, new SdpSpec(), Networks.TwoTriangles[..^1]));

    [Fact]
    public void Blocks_can_cut_W_apart() => AssertSays(
        "the only ones that W may use, lead from resolvent 1 to resolvent 2",
        Networks.Of(4, new SdpSpec { Blocks = 4 }, Networks.Pairs(4).Skip(1)));

    [Fact]
    public void Unequal_sides_are_listed() => AssertSays(
        "joins one of 3 resolvents (3, 4, 5) to one of 2 resolvents (1, 2)",
        Networks.Of(5, new SdpSpec(), Networks.Pairs(5).Where(pair => pair.First < 2 && pair.Second >= 2)));

    [Theory]
    [InlineData("these have 6 and 7 resolvents", 6, 7)]
    [InlineData("Block 2 has 8 of the 12 resolvents", 2, 8, 2)]
    [InlineData("resolvent 1 has one link outside its own block", 4, 1)]
    public void Blocks_that_cannot_balance_are_explained(string reason, params int[] sizes) =>
        AssertSays(reason, Networks.Of(sizes.Sum(), new SdpSpec { BlockSizes = [.. sizes] }));

    [Fact]
    public void Equal_blocks_must_divide_the_resolvents() =>
        AssertSays("7 resolvents do not divide into 3 equal blocks", Networks.Of(7, new SdpSpec { Blocks = 3 }));

    [Fact]
    public void A_connectivity_out_of_reach_comes_with_one_that_works()
    {
        // The ring's Fiedler value is 2 - sqrt(2) = 0.5857864.
        AssertSays("at most 0.585786 here", Networks.Of(8, new SdpSpec { Connectivity = 0.6 }, Networks.Ring(8)));
        AssertSays("at most 2 here", Networks.Of(12, new SdpSpec { Blocks = 2, Connectivity = 2.000001 }));
        Assert.Equal(DesignStatus.Optimal, Networks.Design(8, new SdpSpec { Connectivity = 0.585786 }, Networks.Ring(8)).Status);
    }

    [Fact]
    public void Constraints_are_blamed_when_they_are_the_cause() => AssertSays(
        "No design meets the given constraints",
        Networks.Of(5, new SdpSpec { Constraints = [DesignExpression.Z(0, 1).AtMost(-2.5)] }));

    private static void AssertSays(string reason, Scenario scenario) =>
        Assert.Contains(
            reason, Assert.Throws<NoDesignException>(() => Designer.Design(scenario)).Message, StringComparison.Ordinal);
}
