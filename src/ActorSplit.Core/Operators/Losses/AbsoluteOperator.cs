namespace ActorSplit;

internal sealed class AbsoluteOperator(OperatorDescription description) : KinkedLossOperator(description)
{
    public static OperatorKind Kind { get; } = new(
        "absolute",
        "weight x the sum of abs(a_i.x - b_i).",
        [OperatorField.Data, OperatorField.Weight],
        given => new AbsoluteOperator(given));

    protected override (double Below, double Above) Slopes(double target) => (-1, 1);
}
