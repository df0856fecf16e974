namespace ActorSplit;

internal sealed class SimplexOperator(OperatorDescription description) : SetIndicator(description)
{
    private readonly double _sum = description.Number("sum");

    public static OperatorKind Kind { get; } = new(
        "simplex",
        "The set of x >= 0 whose entries add up to sum.",
        [new("sum", FieldType.Number, "The sum of the entries.") { Default = 1.0, Minimum = 0 }],
        given => new SimplexOperator(given));

    protected override void Project(ReadOnlySpan<double> point, Span<double> result)
    {
        var threshold = SimplexThreshold.Of(point, _sum);
        for (var i = 0; i < point.Length; i++)
            result[i] = threshold.Excess(point[i]);
    }
}
