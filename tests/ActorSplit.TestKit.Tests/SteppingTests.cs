using ActorSplit.Actors;

namespace ActorSplit.TestKit.Tests;

public sealed class SteppingTests : KitTest
{
    [Fact]
    public void A_step_is_one_sending_or_one_arrival()
    {
        var run = Start(Quadratics);
        Assert.Empty(run.InFlight);

        Assert.True(run.Step());
        Assert.Equal([(0, 2, Ms(1), Ms(2)), (0, 3, Ms(1), Ms(2))],
            run.InFlight.Select(one => (one.From, one.To, one.SentAt, one.ArrivesAt!.Value)));

        run.Step();
        Assert.Equal((Ms(1), 4), (run.Now, run.InFlight.Length));

        run.Step();
        Assert.Equal(new RunEvent(Ms(2), RunEventKind.Delivered, From: 0, To: 2, Iteration: 0), run.Events[^1]);
        Assert.Equal(3, run.InFlight.Length);
    }

    [Fact]
    public void A_message_in_flight_shows_its_vector()
    {
        var run = Start(Quadratics);

        run.StepFor(Ms(1.5));

        // From v = 0, the resolvent of the squared distance to (1, -2) goes halfway there.
        Assert.Equal<double>([0.5, -1], run.InFlight.First(message => message.From == 1).X);
    }

    [Fact]
    public void Time_moves_by_iterations_and_by_durations()
    {
        var run = Start(Quadratics);

        Assert.True(run.StepIterations(3));
        Assert.Equal((3, Ms(12)), (run.Iterations, run.Now));

        run.StepFor(Ms(3.5));
        Assert.Equal((3, Ms(15.5)), (run.Iterations, run.Now));

        run.StepFor(TimeSpan.FromMilliseconds(0.5));
        Assert.Equal((4, null), (run.Iterations, run.Status));
    }

    [Fact]
    public void An_ended_run_does_not_move()
    {
        var run = Start(Quadratics with { Stop = new StopRule(2) });

        Assert.False(run.StepIterations(5));
        run.StepFor(Ms(100));

        Assert.False(run.Step());
        Assert.Equal((RunStatus.Completed, 2, Ms(8)), (run.Status, run.Iterations, run.Now));
        Assert.Throws<InvalidOperationException>(() => run.Crash(0));
    }

    [Fact]
    public async Task A_stepped_run_has_the_trace_of_an_ordinary_one()
    {
        await using var simulator = new Simulator(Sys);
        await Seeded.ForAllAsync(150, async random =>
        {
            var clean = RandomScenarios.Problem(random, random.Next(2, 7), iterations: 15);
            var scenario = clean with
            {
                Network = random.Next(3) == 0 ? new Network(Delay.Exponential(Ms(2))) : clean.Network,
                Faults = random.Next(3) == 0 ? [] : [new RandomFaults(random.Next(1, 6)) { Until = Ms(80) }],
            };
            using var run = new TestRun(Sys, scenario);

            run.StepFor(Ms(30 * random.NextDouble()));
            run.Step();

            Assert.Equal((await simulator.RunAsync(scenario, new RunOptions { MeasureTimeLost = false })).TraceHash,
                run.RunToEnd().TraceHash);
        });
    }

    [Fact]
    public void A_redesign_takes_effect_in_a_stepped_run()
    {
        var run = Start(Quadratics with
        {
            Resolvents = [.. Quadratics.Resolvents, .. Quadratics.Resolvents[..2]],
            Faults = [new LatencyFault { Between = (0, 3), Add = Ms(200) }],
            Recovery = new Recovery { Redesign = true },
        });

        run.AssertConvergesTo([7.0 / 6, -7.0 / 3]);

        run.AssertSendsOnlyOnDesignEdges();
        Assert.DoesNotContain(run.Design.Edges, edge => edge is { First: 0, Second: 3 });
    }
}
