using Akka.Actor;

namespace ActorSplit.Actors.Tests;

public sealed class DesignActorTests : Akka.TestKit.Xunit2.TestKit
{
    private readonly IActorRef _designer;

    public DesignActorTests()
        : base("akka { loglevel = OFF, test.single-expect-default = 30s }") =>
        _designer = new Simulator(Sys, new SimulatorOptions { DesignCacheSize = 2 }).DesignActor;

    [Fact]
    public void It_remembers_a_design_by_what_the_design_depends_on()
    {
        var first = Design(Blocks(6));
        var again = Design(Blocks(6) with { Seed = 9, Stop = new StopRule(5) });

        Assert.Equal((false, true), (first.FromCache, again.FromCache));
        Assert.Same(first.Result, again.Result);
        Assert.False(Design(Blocks(6) with { Design = new SdpSpec { Blocks = 3 } }).FromCache);
    }

    [Fact]
    public void It_forgets_the_least_recently_used()
    {
        foreach (var size in new[] { 4, 6, 4, 8 })
            Design(Blocks(size));

        Assert.True(Design(Blocks(4)).FromCache);
        Assert.False(Design(Blocks(6)).FromCache);
    }

    [Fact]
    public void It_answers_a_failure_with_its_cause_and_lives_on()
    {
        _designer.Tell(new RequestDesign(Blocks(5)));
        Assert.IsType<NoDesignException>(ExpectMsg<DesignFailed>().Cause);
        _designer.Tell(new RequestDesign(Blocks(1)));
        Assert.IsType<InputException>(ExpectMsg<DesignFailed>().Cause);

        Assert.Equal(4, Design(Blocks(4)).Result.Design.Size);
    }

    [Fact]
    public void It_answers_others_during_a_solve_and_lets_one_of_two_clients_withdraw()
    {
        using var cancellation = new CancellationTokenSource();
        using var gate = new Gate();
        var (leaver, slow) = (CreateTestProbe(), Irregular());
        _designer.Tell(new RequestDesign(slow) { Progress = gate });
        _designer.Tell(new RequestDesign(slow) { Cancellation = cancellation.Token }, leaver);

        Assert.Equal(4, Design(Blocks(4)).Result.Design.Size);
        cancellation.Cancel();
        Assert.IsType<OperationCanceledException>(leaver.ExpectMsg<DesignFailed>().Cause);

        gate.Open();
        Assert.Equal(7, ExpectMsg<DesignReady>().Result.Design.Size);
    }

    [Fact]
    public void A_solve_that_its_only_client_cancels_stops_and_is_not_remembered()
    {
        using var gate = new Gate();
        using var cancellation = new CancellationTokenSource();
        _designer.Tell(new RequestDesign(Irregular()) { Progress = gate, Cancellation = cancellation.Token });
        gate.WaitUntilReached();
        cancellation.Cancel();

        // The first round trip puts the withdrawal in the mailbox, and the second takes it out.
        Design(Blocks(4));
        Design(Blocks(4));
        gate.Open();

        Assert.IsAssignableFrom<OperationCanceledException>(ExpectMsg<DesignFailed>().Cause);
        Assert.False(Design(Irregular()).FromCache);
    }

    private static Scenario Blocks(int size) =>
        new() { Resolvents = [.. Enumerable.Repeat(new Resolvent(), size)], Design = new SdpSpec { Blocks = 2 } };

    /// <summary>A ring with two chords, which has no closed form.</summary>
    private static Scenario Irregular()
    {
        var ends = Enumerable.Range(0, 7).Select(node => (node, (node + 1) % 7)).Append((0, 3)).Append((1, 3));
        var network = ends.Aggregate(
            new Network(null), (links, pair) => links.WithLink(pair.Item1, pair.Item2, Delay.FromMilliseconds(1)));
        return Blocks(7) with { Network = network, Design = new SdpSpec { Objective = SpectralObjective.MaxFiedler } };
    }

    private DesignReady Design(Scenario scenario)
    {
        _designer.Tell(new RequestDesign(scenario));
        return ExpectMsg<DesignReady>();
    }

    /// <summary>Holds a solve at its first report of progress.</summary>
    private sealed class Gate : IProgress<ProgressReport>, IDisposable
    {
        private readonly TaskCompletionSource _opened = new();
        private readonly TaskCompletionSource _reached = new();

        public void Report(ProgressReport value)
        {
            _reached.TrySetResult();
            _opened.Task.Wait();
        }

        public void WaitUntilReached() => Assert.True(_reached.Task.Wait(TimeSpan.FromSeconds(30)));

        public void Open() => _opened.TrySetResult();

        public void Dispose() => Open();
    }
}
