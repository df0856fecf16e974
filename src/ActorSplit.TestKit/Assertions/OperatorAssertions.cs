using Xunit.Sdk;

namespace ActorSplit.TestKit;

/// <summary>Assertions on an operator of your own.</summary>
public static class OperatorAssertions
{
    private const int Trials = 200;

    /// <summary>
    /// Asserts, on random points and scales, that <see cref="IOperator.Resolve"/> is the resolvent of one monotone operator: it
    /// is finite, depends on its arguments alone, is firmly nonexpansive and obeys the resolvent identity across scales. The
    /// class, the function and the domain that the operator declares must agree with it.
    /// </summary>
    /// <param name="operator">The operator.</param>
    /// <param name="dimension">The length of x; by default the operator's own, or else 3.</param>
    /// <param name="tolerance">The error allowed in a result, relative to the lengths of the vectors.</param>
    /// <param name="seed">Chooses the points.</param>
    public static void AssertIsResolvent(this IOperator @operator, int? dimension = null, double tolerance = 1e-7, long seed = 1)
    {
        var length = dimension ?? @operator.Dimension ?? 3;
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(length, nameof(dimension));
        var random = new KeyedRandom((ulong)seed);
        for (var trial = 1; trial <= Trials; trial++)
        {
            // Distant pairs try the whole shape; close ones find a slope that is wrong only here and there.
            var size = Magnitude(-2, 2);
            var point = Around(new double[length], size);
            var other = Around(point, trial % 2 == 0 ? size : size * Magnitude(-2, 0));
            var scale = Magnitude(-1.5, 1.5);
            if (new ResolventTrial(@operator, tolerance).FindFault(point, other, scale, scale * Magnitude(-1, 1)) is { } fault)
            {
                throw new XunitException(Invariant($"This is no resolvent: {fault}.{Environment.NewLine}")
                    + Invariant($"Seed {seed}, trial {trial}: scale {scale}, ")
                    + $"points {Failure.Show(point)} and {Failure.Show(other)}.");
            }
        }

        double Magnitude(double least, double most) => Math.Pow(10, double.Lerp(least, most, random.NextDouble()));

        double[] Around(double[] center, double reach) =>
            [.. center.Select(entry => entry + (reach * ((2 * random.NextDouble()) - 1)))];
    }
}
