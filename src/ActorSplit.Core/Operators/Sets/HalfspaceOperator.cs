namespace ActorSplit;

internal sealed class HalfspaceOperator(OperatorDescription description) : PlaneSet(description, holdsPointsBelow: true)
{
    public static OperatorKind Kind { get; } = new(
        "halfspace",
        "The set normal.x <= bound.",
        [OperatorField.Normal, OperatorField.Bound],
        given => new HalfspaceOperator(given));
}
