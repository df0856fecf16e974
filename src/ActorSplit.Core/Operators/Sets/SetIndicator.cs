namespace ActorSplit;

/// <summary>
/// The indicator of a closed convex set. Its value is 0 everywhere and its infeasibility is the distance to the set, so a point
/// that misses the set by rounding or by the stopping error never makes an objective infinite.
/// </summary>
internal abstract class SetIndicator(OperatorDescription description, int? dimension = null, params ReadOnlySpan<string> vectors)
    : BuiltInOperator(description, dimension, vectors)
{
    protected sealed override void Apply(ReadOnlySpan<double> point, double scale, Span<double> result) => Project(point, result);

    protected sealed override double? Evaluate(ReadOnlySpan<double> point) => 0;

    protected sealed override double DistanceToDomain(ReadOnlySpan<double> point)
    {
        using var nearest = new Scratch(point.Length);
        Project(point, nearest.Span);
        return SpanMath.Distance(point, nearest.Span);
    }

    /// <summary>Writes the nearest point of the set. The result may be the point itself.</summary>
    protected abstract void Project(ReadOnlySpan<double> point, Span<double> result);
}
