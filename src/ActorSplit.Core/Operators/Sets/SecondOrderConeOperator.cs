namespace ActorSplit;

internal sealed class SecondOrderConeOperator(OperatorDescription description) : SetIndicator(description)
{
    public static OperatorKind Kind { get; } = new(
        "secondOrderCone",
        "The set where the first entry of x is at least the Euclidean norm of the rest.",
        [],
        given => new SecondOrderConeOperator(given));

    protected override void Project(ReadOnlySpan<double> point, Span<double> result)
    {
        var height = point[0];
        var norm = SpanMath.Norm(point[1..]);
        if (norm <= height)
        {
            point.CopyTo(result);
        }
        else if (norm <= -height)
        {
            result.Clear();
        }
        else
        {
            result[0] = (height + norm) / 2;
            SpanMath.Combine(result[0] / norm, point[1..], 0, result[1..]);
        }
    }
}
