namespace ActorSplit;

internal sealed class QuantileOperator(OperatorDescription description) : KinkedLossOperator(description)
{
    private readonly double _quantile = description.Number("quantile");

    public static OperatorKind Kind { get; } = new(
        "quantile",
        "weight x the sum of max(q r_i, (q - 1) r_i), with r_i = b_i - a_i.x and q the quantile.",
        [
            OperatorField.Data,
            new("quantile", FieldType.Number, "The share of targets below the fit.") { Default = 0.5, Minimum = 0, Maximum = 1 },
            OperatorField.Weight,
        ],
        given => new QuantileOperator(given));

    protected override (double Below, double Above) Slopes(double target) => (-_quantile, 1 - _quantile);
}
