namespace ActorSplit.TestKit.Tests;

public sealed class ProbeTests : KitTest
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_probe_that_says_what_a_resolvent_said_hears_what_it_heard(int replaced)
    {
        var (real, said) =
            (Start(Quadratics with { Stop = new StopRule(3) }), new Dictionary<(int, int, long), ResolventMessage>());
        while (real.Step())
        {
            foreach (var message in real.InFlight)
                said[(message.From, message.To, message.Iteration)] = message;
        }

        var (run, probe) = (Start(real.Scenario), CreateTestProbe());
        run.Replace(replaced, probe);
        foreach (var message in said.Values.Where(message => message.From == replaced))
        {
            run.StepFor(Ms(message.SentAt.Milliseconds - run.Now.Milliseconds));
            run.Send(message);
        }

        run.StepFor(Ms(100));

        foreach (var expected in said.Values.Where(message => message.To == replaced))
        {
            Assert.True(probe.HasMessages);
            var heard = probe.ExpectMsg<ResolventMessage>();
            Assert.Equal((expected.From, expected.Iteration, expected.ArrivesAt), (heard.From, heard.Iteration, heard.ArrivesAt));
            Assert.Equal<double>(expected.X, heard.X);
        }

        Assert.False(probe.HasMessages);
    }

    [Fact]
    public void A_reply_is_in_flight_at_once_and_a_probe_hears_again_what_was_lost()
    {
        var run = Start(
            Quadratics with { Resolvents = Quadratics.Resolvents[..2], Faults = [new LossFault(1) { Until = Ms(10) }] });
        var probe = CreateTestProbe();
        run.Replace(1, probe);

        run.StepFor(Ms(50));

        // The time-out is two round trips, so the copies leave at 1, 5, 9 and 13 ms.
        Assert.Equal(Ms(13), probe.ExpectMsg<ResolventMessage>().SentAt);
        Assert.False(probe.HasMessages);
        probe.Reply(new ResolventMessage(From: 1, To: 0, Iteration: 0, X: [4, 4]));

        Assert.Equal(Ms(51), Assert.Single(run.InFlight).ArrivesAt);
        run.StepFor(Ms(3));
        Assert.Equal(1, probe.ExpectMsg<ResolventMessage>().Iteration);
    }

    [Fact]
    public void Only_a_probe_sends_and_only_vectors_that_fit()
    {
        var run = Start(Quadratics);
        run.Replace(0, CreateTestProbe());

        Assert.Throws<ArgumentException>(() => run.Send(new ResolventMessage(1, 2, 0, [1, 2])));
        Assert.Throws<ArgumentException>(() => run.Send(new ResolventMessage(0, 2, 0, [1])));
    }
}
