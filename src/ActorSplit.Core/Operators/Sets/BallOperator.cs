namespace ActorSplit;

internal sealed class BallOperator(OperatorDescription description) : NormBall(description)
{
    public static OperatorKind Kind { get; } = new(
        "ball",
        "The points within radius of center.",
        [OperatorField.Radius, OperatorField.Center],
        given => new BallOperator(given));

    protected override bool TryPullIn(Span<double> offset)
    {
        var norm = SpanMath.Norm(offset);
        if (norm <= Radius)
            return false;

        SpanMath.Combine(Radius / norm, offset, 0, offset);
        return true;
    }
}
