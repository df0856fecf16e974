namespace ActorSplit;

internal sealed class HyperplaneOperator(OperatorDescription description) : PlaneSet(description, holdsPointsBelow: false)
{
    public static OperatorKind Kind { get; } = new(
        "hyperplane",
        "The set normal.x = bound.",
        [OperatorField.Normal, OperatorField.Bound],
        given => new HyperplaneOperator(given));
}
