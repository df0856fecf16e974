using System.Numerics.Tensors;

namespace ActorSplit;

internal sealed class LInfinityOperator(OperatorDescription description) : CenteredFunction(description)
{
    public static OperatorKind Kind { get; } = new(
        "lInfinity",
        "weight x the largest magnitude in x - center.",
        [OperatorField.Weight, OperatorField.Center],
        given => new LInfinityOperator(given));

    // What is cut off is the projection on the dual ball. A level below 0 means that x is inside that ball.
    protected override void Shrink(Span<double> x, double factor)
    {
        var level = Math.Max(SimplexThreshold.OfMagnitudes(x, factor).Level, 0);
        TensorPrimitives.Min(x, level, x);
        TensorPrimitives.Max(x, -level, x);
    }

    protected override double Measure(ReadOnlySpan<double> x) => Math.Abs(TensorPrimitives.MaxMagnitude(x));
}
