namespace ActorSplit.Core.Tests;

public sealed class ScenarioRulesTests
{
    private static readonly Scenario Valid = new() { Resolvents = [new(), new()], Design = NamedSpec.Full };

    private static readonly Dictionary<string, Scenario> Invalid = new()
    {
        ["resolvents"] = Valid with { Resolvents = [new()] },
        ["resolvents[2].name"] = Valid with { Resolvents = [new() { Name = "a" }, new() { Name = "a" }] },
        ["resolvents[1].compute"] = Valid with { Resolvents = [new() { Compute = Delay.FromMilliseconds(double.NaN) }, new()] },
        ["resolvents[2].operator"] = Valid with
        {
            Resolvents = [new() { Operator = Operators.L1(1, [1, 2]) }, new() { Operator = Operators.L1(1, [1, 2, 3]) }],
        },
        ["network.latency.min"] = Valid with { Network = new Network(Delay.Uniform(new(3), new(1))) },
        ["faults[1].until"] = Valid with { Faults = [new PauseFault(0) { From = new(5), Until = new(4) }] },
        ["faults[1].rate"] = Valid with { Faults = [new LossFault(1.01)] },
        ["faults[1].resolvent"] = Valid with { Faults = [new CrashFault(2)] },
        ["faults[1].every"] = Valid with { Faults = [new CrashFault(0) { Every = new(5) }] },
        ["faults[1].groups"] = Valid with { Faults = [new PartitionFault([[0, 1]])] },
        ["network.latency"] = Valid with { Network = new Network(Delay.FromMilliseconds(1e308)) },
        ["step"] = Valid with { Step = 0 },
    };

    public static TheoryData<string> Places => [.. Invalid.Keys];

    [Theory]
    [MemberData(nameof(Places))]
    public void A_problem_is_reported_at_its_place(string place) =>
        Assert.Equal(place, Assert.Single(Invalid[place].FindProblems()).Place);

    [Fact]
    public void The_builder_links_resolvents_by_name()
    {
        var (fast, slow) = (TimeSpan.FromMilliseconds(0.25), TimeSpan.FromMilliseconds(9));

        var network = new ScenarioBuilder().AddResolvent("a", fast).AddResolvent("b", fast).AddResolvent("c", fast)
            .Connect("c", "a", fast, back: slow).Build().Network;

        Assert.Equal((0.25, 9), (network.LatencyOf(2, 0)!.Mean.Milliseconds, network.LatencyOf(0, 2)!.Mean.Milliseconds));
        Assert.False(network.Connects(0, 1));
    }
}
