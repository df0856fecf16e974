using ActorSplit;

namespace OwnOperator;

/// <summary>The function -weight x the sum of log x_j, which keeps every entry positive.</summary>
public sealed class LogBarrier(double weight) : IOperator
{
    // The positive root of x^2 - point x - scale weight.
    public void Resolve(ReadOnlySpan<double> point, double scale, Span<double> result)
    {
        for (var j = 0; j < point.Length; j++)
            result[j] = (point[j] + Math.Sqrt((point[j] * point[j]) + (4 * scale * weight))) / 2;
    }

    public double? Value(ReadOnlySpan<double> point) => -weight * point.ToArray().Sum(Math.Log);
}
