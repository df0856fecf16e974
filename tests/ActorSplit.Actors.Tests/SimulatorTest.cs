namespace ActorSplit.Actors.Tests;

/// <summary>A test with a simulator of its own, and the small scenarios that most tests start from.</summary>
public abstract class SimulatorTest : IAsyncLifetime
{
    protected Simulator Simulator { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await Simulator.DisposeAsync();

    protected static Duration Ms(double milliseconds) => new(milliseconds);

    /// <summary>Two blocks with all times 1: the first computes in [0, 1), the second in [2, 3), and the period is 4.</summary>
    protected static Scenario TwoBlocks(int size, int iterations, params Fault[] faults) => new()
    {
        Resolvents = [.. Enumerable.Repeat(new Resolvent(), size)],
        Design = NamedSpec.TwoBlock,
        Stop = new StopRule(iterations),
        Faults = [.. faults],
    };

    /// <summary>Resolvent i holds the squared distance to (i, -2i), so the solution is the mean of those points.</summary>
    protected static Scenario Quadratics(int size, params Fault[] faults) => TwoBlocks(size, 1, faults) with
    {
        Resolvents = [.. Enumerable.Range(0, size).Select(
            index => new Resolvent { Operator = Operators.Quadratic(1, [index, -2.0 * index]) })],
        Stop = null,
    };

    protected static void AssertSameBits(Estimate? expected, Estimate? actual)
    {
        Assert.NotNull(expected);
        Assert.NotNull(actual);
        Assert.Equal(BitsOf(expected), BitsOf(actual));
    }

    private static IEnumerable<long> BitsOf(Estimate estimate) =>
        estimate.Solution.Concat(estimate.Dual.SelectMany(row => row)).Select(BitConverter.DoubleToInt64Bits);
}
