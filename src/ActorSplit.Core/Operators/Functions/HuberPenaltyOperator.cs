namespace ActorSplit;

internal sealed class HuberPenaltyOperator(OperatorDescription description) : CenteredFunction(description)
{
    private readonly double _delta = description.Number("delta");

    public static OperatorKind Kind { get; } = new(
        "huberPenalty",
        "weight x the sum of Huber's function over the entries of x - center.",
        [OperatorField.Delta, OperatorField.Weight, OperatorField.Center],
        given => new HuberPenaltyOperator(given));

    /// <summary>r^2/2 within delta of 0, continued by its tangents.</summary>
    public static double Huber(double r, double delta) => Math.Abs(r) <= delta ? r * r / 2 : delta * (Math.Abs(r) - (delta / 2));

    protected override void Shrink(Span<double> x, double factor)
    {
        var knee = _delta * (1 + factor);
        foreach (ref var entry in x)
            entry = Math.Abs(entry) <= knee ? entry / (1 + factor) : entry - Math.CopySign(factor * _delta, entry);
    }

    protected override double Measure(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        foreach (var entry in x)
            sum += Huber(entry, _delta);
        return sum;
    }

    protected override OperatorClass DeriveClass() => new(0, Weight);
}
