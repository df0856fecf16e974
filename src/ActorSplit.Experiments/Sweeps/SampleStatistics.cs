using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ActorSplit.Experiments;

/// <summary>The spread of one figure over runs. Percentiles interpolate linearly, as NumPy's and R's do by default.</summary>
/// <param name="Count">How many values there are; at least 1.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="StandardDeviation">The sample standard deviation, or null for a single value.</param>
/// <param name="Min">The least.</param>
/// <param name="P5">The 5th percentile.</param>
/// <param name="P50">The median.</param>
/// <param name="P90">The 90th percentile.</param>
/// <param name="P95">The 95th percentile.</param>
/// <param name="P99">The 99th percentile.</param>
/// <param name="Max">The greatest.</param>
public sealed record SampleStatistics(
    int Count, double Mean, double? StandardDeviation, double Min, double P5, double P50, double P90, double P95, double P99,
    double Max)
{
    /// <summary>Student's 95% confidence interval of the mean, or null for a single value.</summary>
    public (double Low, double High)? MeanInterval =>
        StandardDeviation is { } deviation && StudentT.InvCDF(0, 1, Count - 1, 0.975) * deviation / Math.Sqrt(Count) is var half
            ? (Mean - half, Mean + half)
            : null;

    internal static SampleStatistics? Of(IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        if (sorted.Length == 0)
            return null;

        return new SampleStatistics(
            sorted.Length, ArrayStatistics.Mean(sorted), sorted.Length > 1 ? ArrayStatistics.StandardDeviation(sorted) : null,
            sorted[0], At(0.05), At(0.5), At(0.9), At(0.95), At(0.99), sorted[^1]);

        double At(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
    }
}
