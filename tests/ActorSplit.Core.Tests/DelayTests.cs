using MathNet.Numerics.Statistics;

namespace ActorSplit.Core.Tests;

public sealed class DelayTests
{
    public static TheoryData<Delay, double, double?> Distributions => new()
    {
        { Delay.Uniform(new(1), new(3)), 2, 2 / Math.Sqrt(12) },
        { Delay.Normal(new(10), new(2)), 10, 2 },
        { Delay.Normal(new(1), new(50)), 1, null },
        { Delay.LogNormal(new(4), new(2)), 4, 2 },
        { Delay.Exponential(new(3)), 3, 3 },
        { Delay.Empirical([new(1), new(1), new(4)]), 2, Math.Sqrt(2) },
    };

    [Theory]
    [MemberData(nameof(Distributions))]
    public void Draws_are_never_negative_and_have_the_stated_moments(Delay delay, double mean, double? deviation)
    {
        var random = new KeyedRandom();

        var draws = Enumerable.Range(0, 50_000).Select(index => delay.Draw(random, KeyedRandom.Combine(7, index)).Milliseconds)
            .ToList();

        Assert.Equal(mean, delay.Mean.Milliseconds);
        Assert.True(draws.Min() >= 0);
        Assert.Equal(mean, draws.Mean(), 0.02 * mean);
        if (deviation is { } expected)
            Assert.Equal(expected, draws.StandardDeviation(), 0.03 * expected);
    }

    /// <summary>The first output of SplitMix64 from the state 0. Saved seeds mean nothing if this changes.</summary>
    [Fact]
    public void The_generator_is_SplitMix64() =>
        Assert.Equal((0xE220A8397B1DCDAF >> 11) / Math.Pow(2, 53), new KeyedRandom().NextDouble());
}
