namespace ActorSplit;

internal sealed class L2Operator(OperatorDescription description) : CenteredFunction(description)
{
    public static OperatorKind Kind { get; } = new(
        "l2",
        "weight x the Euclidean norm of x - center.",
        [OperatorField.Weight, OperatorField.Center],
        given => new L2Operator(given));

    protected override void Shrink(Span<double> x, double factor) => SpanMath.ShrinkLength(x, factor);

    protected override double Measure(ReadOnlySpan<double> x) => SpanMath.Norm(x);
}
