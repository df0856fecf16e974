namespace ActorSplit;

internal sealed class L1BallOperator(OperatorDescription description) : NormBall(description)
{
    public static OperatorKind Kind { get; } = new(
        "l1Ball",
        "The points within radius of center in the l1 norm.",
        [OperatorField.Radius, OperatorField.Center],
        given => new L1BallOperator(given));

    protected override bool TryPullIn(Span<double> offset)
    {
        if (SpanMath.AbsoluteSum(offset) <= Radius)
            return false;

        var threshold = SimplexThreshold.OfMagnitudes(offset, Radius);
        foreach (ref var entry in offset)
            entry = Math.CopySign(threshold.Excess(Math.Abs(entry)), entry);
        return true;
    }
}
