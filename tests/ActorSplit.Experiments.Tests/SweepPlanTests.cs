namespace ActorSplit.Experiments.Tests;

public class SweepPlanTests
{
    [Theory]
    [InlineData("7", new long[] { 7 })]
    [InlineData("3, 9,11..13", new long[] { 3, 9, 11, 12, 13 })]
    [InlineData("-1..1", new long[] { -1, 0, 1 })]
    [InlineData("9223372036854775806..9223372036854775807", new[] { long.MaxValue - 1, long.MaxValue })]
    public void Seeds_are_numbers_and_inclusive_ranges(string text, long[] seeds) =>
        Assert.Equal(seeds, SweepPlan.ParseSeeds(text));

    [Theory]
    [InlineData("", "no whole number")]
    [InlineData("1..", "no whole number")]
    [InlineData("1-5", "no whole number")]
    [InlineData("1..2..3", "no whole number")]
    [InlineData("5..1", "ends before it starts")]
    [InlineData("1..2000000000", "SweepRuns")]
    [InlineData("-9223372036854775808..9223372036854775807", "SweepRuns")]
    public void Bad_seeds_are_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => SweepPlan.ParseSeeds(text)).Message);

    [Theory]
    [InlineData("step=0.5, 0.9", new[] { "0.5", "0.9" })]
    [InlineData("design.blocks=2,[2,3,1]", new[] { "2", "[2,3,1]" })]
    [InlineData("""design={"kind":"sdp","blocks":[2,2]},{}""", new[] { """{"kind":"sdp","blocks":[2,2]}""", "{}" })]
    [InlineData("""name="a,\"]",b=c""", new[] { "\"a,\\\"]\"", "b=c" })]
    public void Commas_inside_a_value_stay_in_it(string text, string[] values) =>
        Assert.Equal(values, Variation.Parse(text).Values);

    [Theory]
    [InlineData("step")]
    [InlineData("=1")]
    [InlineData("step=")]
    [InlineData("step=1,,2")]
    [InlineData("design.blocks=[2,3")]
    [InlineData("design.blocks=]2[")]
    [InlineData("name=\"a")]
    public void Bad_variations_are_refused(string text) => Assert.Throws<InputException>(() => Variation.Parse(text));

    [Fact]
    public void The_limit_counts_seeds_times_cells()
    {
        var plan = new SweepPlan { Seeds = [1, 2, 3], Variations = [Variation.Parse("a=1,2"), Variation.Parse("b=1,2")] };

        Assert.Equal(4, (plan with { Limits = new() { SweepRuns = 12 } }).Grid().Length);
        Assert.Throws<InputException>(() => (plan with { Limits = new() { SweepRuns = 11 } }).Grid());
    }

    [Fact]
    public void Nothing_may_be_listed_twice()
    {
        SweepPlan[] plans =
        [
            new() { Seeds = [1, 1] },
            new() { Variations = [Variation.Parse("a=1,1")] },
            new() { Variations = [Variation.Parse("a=1"), Variation.Parse("A=2")] },
            new() { Seeds = [1], Variations = [Variation.Parse("seed=2")] },
        ];
        Assert.All(plans, plan => Assert.Contains("twice", Assert.Throws<InputException>(() => plan.Grid()).Message));
    }
}
