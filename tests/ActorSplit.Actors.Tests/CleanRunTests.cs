using Akka.Actor;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Actors.Tests;

public sealed class CleanRunTests : SimulatorTest
{
    [Fact]
    public Task Every_start_time_equals_the_recurrence() => Seeded.ForAllAsync(200, async random =>
    {
        var scenario = RandomScenarios.Timing(random, random.Next(2, 13), iterations: 15);
        var design = RandomScenarios.DesignOf(scenario);
        var expected = TextbookTiming.Iterations(scenario, design).Take(15).ToList();

        var result = await Simulator.RunAsync(scenario);

        Assert.Equal(
            expected.SelectMany(iteration => iteration.Starts), result.Trace.Evaluations.Select(one => one.Start.Milliseconds));
        Assert.Equal(expected[^1].End, result.Time.Milliseconds);
        Assert.Equal(15 * design.Edges.Sum(edge => edge.W != 0 ? 2 : 1), result.Messages);
        Assert.Equal(result.Messages, result.Trace.Transmissions.Length);
    });

    [Fact]
    public Task Actors_give_the_bits_of_the_serial_iteration() => Seeded.ForAllAsync(80, async random =>
    {
        var scenario = RandomScenarios.Problem(random, random.Next(2, 9), iterations: 30, dimension: random.Next(1, 70)) with
        {
            Lifting = (Lifting)random.Next(4),
            Scale = 0.5 + random.NextDouble(),
            Stop = new StopRule(200, random.Next(2) == 0 ? 1e-2 : null),
        };

        var result = await Simulator.RunAsync(scenario);

        var serial = SerialIteration.Run(scenario, result.Design.Design, result.Tuning);
        Assert.Equal((serial.Status, serial.Iterations), (result.Status, result.Iterations));
        AssertSameBits(serial.Estimate, result.Estimate);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Sums_shared_between_actors_keep_the_bits_under_random_delays(bool isFull)
    {
        var scenario = Quadratics(12) with
        {
            Design = isFull ? NamedSpec.Full : new BlockMalitskyTamSpec(3),
            Network = new Network(Delay.Exponential(Ms(3))),
        };

        var result = await Simulator.RunAsync(scenario);

        AssertSameBits(SerialIteration.Run(scenario, result.Design.Design, result.Tuning).Estimate, result.Estimate);
        Assert.Equal(5.5, result.Solution[0], 1e-6);
    }

    [Fact]
    public Task Long_vectors_shared_among_cores_keep_the_bits() => Seeded.ForAllAsync(6, async random =>
    {
        var scenario = RandomScenarios.Problem(random, 6, iterations: 70, dimension: 8001);
        scenario = scenario with { Design = new[] { scenario.Design, NamedSpec.Full, NamedSpec.TwoBlock }[random.Next(3)] };

        var result = await Simulator.RunAsync(scenario);

        AssertSameBits(SerialIteration.Run(scenario, result.Design.Design, result.Tuning).Estimate, result.Estimate);
    });

    [Fact]
    public async Task Costly_evaluations_on_other_cores_keep_the_bits()
    {
        var random = new Random(1);
        var scenario = Quadratics(4) with
        {
            Resolvents = [.. Enumerable.Range(0, 4).Select(_ => new Resolvent { Operator = RandomLeastSquares() })],
            Stop = new StopRule(40, 1e-3),
        };

        var result = await Simulator.RunAsync(scenario);

        AssertSameBits(SerialIteration.Run(scenario, result.Design.Design, result.Tuning).Estimate, result.Estimate);

        IOperator RandomLeastSquares() => Operators.LeastSquares(new DataSet(
            Matrix<double>.Build.Dense(150, 150, (_, _) => random.NextDouble() - 0.5), [.. Enumerable.Repeat(1.0, 150)]));
    }

    [Fact]
    public async Task The_stopping_test_adds_no_delay()
    {
        var result = await Simulator.RunAsync(Quadratics(6));

        Assert.Equal(RunStatus.Converged, result.Status);
        Assert.Equal(4 * result.Iterations, result.Time.Milliseconds);
        Assert.Equal(18 * result.Iterations, result.Messages);
    }

    [Fact]
    public async Task Runs_side_by_side_and_under_outside_messages_give_the_hashes_that_they_give_alone()
    {
        using var system = ActorSystem.Create("busy", "akka.loglevel = OFF");
        await using var shared = new Simulator(system);
        var scenarios = Enumerable.Range(1, 16).Select(seed => TwoBlocks(8, 300, new LossFault(0.05)) with { Seed = seed })
            .ToList();

        var together = Task.WhenAll(scenarios.Select(scenario => shared.RunAsync(scenario)));
        while (!together.IsCompleted)
        {
            system.ActorSelection("/user/*/*/*").Tell(new Identify(0));
            await Task.WhenAny(together, Task.Delay(1));
        }

        var hashes = (await together).Select(result => result.TraceHash).ToList();
        foreach (var (scenario, hash) in scenarios.Zip(hashes))
            Assert.Equal((await Simulator.RunAsync(scenario)).TraceHash, hash);
        Assert.Equal(16, hashes.Distinct().Count());
    }

    [Fact]
    public async Task A_long_vector_queues_behind_the_one_before_it()
    {
        // The ring's closing edge is in Z alone, so nothing holds its sender back: 1,000 numbers take 100 ms on it.
        var scenario = TwoBlocks(4, 10) with
        {
            Design = NamedSpec.MalitskyTam,
            Dimension = 1000,
            Network = new Network(Delay.FromMilliseconds(1), [new Link(0, 3, Delay.FromMilliseconds(1), Bandwidth: 80_000)]),
        };

        var result = await Simulator.RunAsync(scenario);

        var arrivals = result.Trace.Transmissions.Where(one => one is { From: 0, To: 3 })
            .Select(one => one.Arrives!.Value.Milliseconds);
        Assert.Equal([102, 202, 302], arrivals.Take(3));
        Assert.Equal(100, result.CycleTime.Milliseconds);
    }

    [Fact]
    public async Task Cancelling_keeps_the_iterations_that_were_complete()
    {
        using var cancellation = new CancellationTokenSource();
        var options = new RunOptions { OnEvaluation = one => (one.Iteration == 6 ? cancellation : null)?.Cancel() };

        var result = await Simulator.RunAsync(
            Quadratics(4) with { Stop = new StopRule(1000) }, options, null, cancellation.Token);

        Assert.Equal((RunStatus.Interrupted, 7, 28), (result.Status, result.Iterations, result.Time.Milliseconds));
        AssertSameBits((await Simulator.RunAsync(Quadratics(4) with { Stop = new StopRule(7) })).Estimate, result.Estimate);
    }

    [Fact]
    public async Task A_system_that_terminates_in_mid_run_fails_the_run()
    {
        var system = ActorSystem.Create("doomed", "akka.loglevel = OFF");
        await using var doomed = new Simulator(system);
        var options = new RunOptions { OnEvaluation = one => _ = one.Iteration == 3 ? system.Terminate() : null };

        var result = await doomed.RunAsync(TwoBlocks(4, int.MaxValue), options);

        Assert.Equal(RunStatus.Failed, result.Status);
        Assert.Contains("stopped from outside", result.Summary);
        await system.WhenTerminated;
    }

    [Fact]
    public async Task A_long_run_keeps_a_bounded_history()
    {
        var result = await Simulator.RunAsync(TwoBlocks(2, 50_000));

        Assert.InRange(result.History.Length, 256, 513);
        Assert.Equal((1, 50_000), (result.History[0].Iterations, result.History[^1].Iterations));
        Assert.All(result.History, sample => Assert.Equal(4 * sample.Iterations, sample.Time.Milliseconds));
        Assert.Equal(20_000, result.Trace.Evaluations.Length);
    }
}
