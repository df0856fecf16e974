namespace ActorSplit;

/// <summary>
/// weight x a function of x - center. The shift is applied here alone, so value and resolvent cannot differ on it.
/// </summary>
internal abstract class CenteredFunction(OperatorDescription description, int? dimension = null)
    : BuiltInOperator(description, dimension, "center")
{
    private readonly ScalarOrVector _center = description.Center;

    protected double Weight { get; } = description.Weight;

    protected sealed override void Apply(ReadOnlySpan<double> point, double scale, Span<double> result)
    {
        var factor = scale * Weight;
        if (factor == 0)
        {
            point.CopyTo(result);
            return;
        }

        _center.AddTo(point, -1, result);
        Shrink(result, factor);
        _center.AddTo(result, 1, result);
    }

    protected sealed override double? Evaluate(ReadOnlySpan<double> point)
    {
        using var centered = new Scratch(point.Length);
        _center.AddTo(point, -1, centered.Span);
        return Weight * Measure(centered.Span);
    }

    /// <summary>Replaces x by the proximal point of a positive factor times the function.</summary>
    protected abstract void Shrink(Span<double> x, double factor);

    /// <summary>The function, with weight 1 and center 0.</summary>
    protected abstract double Measure(ReadOnlySpan<double> x);
}
