using System.Numerics.Tensors;

namespace ActorSplit;

internal sealed class NonNegativeOperator(OperatorDescription description) : SetIndicator(description)
{
    public static OperatorKind Kind { get; } = new("nonNegative", "The set x >= 0.", [], given => new NonNegativeOperator(given))
    {
        IsSeparable = true,
    };

    protected override void Project(ReadOnlySpan<double> point, Span<double> result) => TensorPrimitives.Max(point, 0, result);
}
