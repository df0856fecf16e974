namespace ActorSplit;

internal sealed class HingeOperator(OperatorDescription description) : KinkedLossOperator(description)
{
    public static OperatorKind Kind { get; } = new(
        "hinge",
        "weight x the sum of max(0, 1 - b_i a_i.x).",
        [OperatorField.LabelledData, OperatorField.Weight],
        given => new HingeOperator(given));

    protected override (double Below, double Above) Slopes(double target) => target > 0 ? (-1, 0) : (0, 1);
}
