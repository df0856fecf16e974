namespace ActorSplit.Actors.Tests;

/// <summary>Two resolvents with all times 1 end ten iterations at 40. Each expected time here is derived from that.</summary>
public sealed class FaultTimingTests : SimulatorTest
{
    private static readonly Dictionary<string, (Fault Fault, double Time)> Cases = new()
    {
        ["latency for good, both ways"] = (new LatencyFault { Add = Ms(5) }, 140),
        ["latency one way"] = (new LatencyFault { Factor = 3, Between = (1, 0), OneWay = true }, 60),
        ["a window holds its start but not its end"] = (new LatencyFault { Add = Ms(7), From = Ms(1), Until = Ms(10) }, 47),
        ["a slowdown stretches only its part of an evaluation"] =
            (new SlowdownFault(0, 4) { From = Ms(0.5), Until = Ms(1.5) }, 40.75),
        ["a pause suspends an evaluation"] = (new PauseFault(0) { From = Ms(4.5), Until = Ms(14.5) }, 50),
        ["a pause holds the inbox"] = (new PauseFault(1) { From = Ms(1.5), Until = Ms(9) }, 47),
        ["a fault that repeats three times"] =
            (new PauseFault(0) { From = Ms(0.5), Until = Ms(1.5), Every = Ms(5), Times = 3 }, 43),
        ["a fault at an iteration"] = (new SlowdownFault(1, 3) { AtIteration = 8 }, 46),
        ["duplicates cost nothing"] = (new DuplicateFault(1), 40),
        ["a lost message waits for its time-out"] = (new LossFault(1) { From = Ms(1), Until = Ms(1.5) }, 44),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_fault_costs_what_it_should(string name)
    {
        var (fault, time) = Cases[name];

        var result = await Simulator.RunAsync(TwoBlocks(2, 10, fault));

        Assert.Equal((RunStatus.Completed, time, 20), (result.Status, result.Time.Milliseconds, result.Messages));
        Assert.Equal(Ms(time - 40), result.TimeLost);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public async Task Each_fault_is_credited_with_what_it_did()
    {
        var result = await Simulator.RunAsync(TwoBlocks(
            2,
            10,
            new LossFault(1) { From = Ms(1), Until = Ms(1.5), Name = "blip" },
            new LatencyFault { Add = Ms(1), Between = (1, 0), OneWay = true, AtIteration = 9 }));

        Assert.Equal(new FaultEffect("blip", "loss", true, 0, 1, 0, 1, Ms(4)), result.Faults[0]);
        Assert.Equal(new FaultEffect("latency (fault 2)", "latency", true, 2, 0, 0, 0, Ms(2)), result.Faults[1]);
    }

    [Fact]
    public async Task Checkpoints_cost_their_time()
    {
        var scenario = TwoBlocks(2, 10, new CrashFault(0) { From = Ms(1000) }) with
        {
            Recovery = new Recovery { CheckpointEvery = 3, CheckpointCost = Ms(5) },
        };

        Assert.Equal(55, (await Simulator.RunAsync(scenario)).Time.Milliseconds);
        Assert.Equal(40, (await Simulator.RunAsync(scenario with { Faults = [] })).Time.Milliseconds);
    }

    [Fact]
    public async Task A_fault_that_never_fires_is_named()
    {
        var result = await Simulator.RunAsync(TwoBlocks(
            4, 10, new CrashFault(0) { From = Ms(500), Name = "too late" },
            new LossFault(0.5) { Between = (0, 1), Name = "unused link" }));

        Assert.Equal(40, result.Time.Milliseconds);
        Assert.Collection(
            result.Warnings, first => Assert.Contains("too late", first), second => Assert.Contains("unused link", second));
    }

    [Fact]
    public async Task Every_source_of_randomness_follows_the_seed()
    {
        var (plain, spread) = (TwoBlocks(4, 20), Delay.Uniform(Ms(1), Ms(2)));
        Scenario[] scenarios =
        [
            plain with { Network = new Network(spread) },
            plain with { Resolvents = plain.Resolvents.SetItem(0, new Resolvent { Compute = spread }) },
            plain with { Faults = [new LossFault(0.3)] },
            plain with { Faults = [new JitterFault(Ms(3))] },
            plain with { Faults = [new RandomFaults(8) { Until = Ms(60) }] },
        ];

        foreach (var scenario in scenarios)
        {
            var hash = (await Simulator.RunAsync(scenario)).TraceHash;
            Assert.Equal(hash, (await Simulator.RunAsync(scenario)).TraceHash);
            Assert.NotEqual(hash, (await Simulator.RunAsync(scenario with { Seed = 2 })).TraceHash);
        }
    }

    [Fact]
    public async Task A_new_fault_shifts_no_other_links_random_stream()
    {
        var before = TwoBlocks(
            4, 30, new JitterFault(Ms(2)) { Between = (0, 2) }) with
        { Network = new Network(Delay.Exponential(Ms(1))) };
        var after = before with
        {
            Faults = [new JitterFault(Ms(9)) { Between = (1, 3) }, new LossFault(0.4) { Between = (1, 2) }, .. before.Faults],
        };

        Assert.Equal(await LatenciesAsync(before), await LatenciesAsync(after), (left, right) => Math.Abs(left - right) < 1e-9);

        async Task<double[]> LatenciesAsync(Scenario scenario) =>
        [
            .. (await Simulator.RunAsync(scenario)).Trace.Transmissions.Where(one => one is { From: 0, IsRepeat: false })
                .Select(one => one.Arrives!.Value.Milliseconds - one.Sent.Milliseconds),
        ];
    }

    [Fact]
    public async Task A_users_own_fault_is_applied_and_survived()
    {
        var result = await Simulator.RunAsync(Quadratics(4, new DropsEverythingBefore(Ms(30))));

        Assert.True(result.Faults[0] is { Kind: "curfew", Dropped: > 0 });
        AssertSameBits((await Simulator.RunAsync(Quadratics(4))).Estimate, result.Estimate);
    }

    private sealed record DropsEverythingBefore(Duration Dawn) : LinkFault
    {
        public override string Kind => "curfew";

        public override Transit Apply(Transit message, Random random) =>
            message.SentAt.Milliseconds < Dawn.Milliseconds ? message with { Copies = 0 } : message;
    }
}
