using static System.FormattableString;

namespace ActorSplit;

internal sealed class GroupL1Operator(OperatorDescription description)
    : CenteredFunction(description, TotalOf(description.Vector("sizes")))
{
    private readonly ScalarOrVector _sizes = description.Vector("sizes");

    public static OperatorKind Kind { get; } = new(
        "groupL1",
        "weight x the sum of the Euclidean norms of consecutive groups of x - center.",
        [
            new("sizes", FieldType.Vector, "The length of each group, or one length for them all.") { Minimum = 1 },
            OperatorField.Weight,
            OperatorField.Center,
        ],
        given => new GroupL1Operator(given));

    public override void CheckLength(int length)
    {
        base.CheckLength(length);
        if (_sizes.Length is null && length % (int)_sizes.Scalar != 0)
            throw WrongLength(Invariant($"has groups of {_sizes.Scalar}"), length);
    }

    protected override void Shrink(Span<double> x, double factor)
    {
        for (var group = 0; !x.IsEmpty; x = x[(int)_sizes[group++]..])
            SpanMath.ShrinkLength(x[..(int)_sizes[group]], factor);
    }

    protected override double Measure(ReadOnlySpan<double> x)
    {
        var sum = 0.0;
        for (var group = 0; !x.IsEmpty; x = x[(int)_sizes[group++]..])
            sum += SpanMath.Norm(x[..(int)_sizes[group]]);
        return sum;
    }

    private static int? TotalOf(ScalarOrVector sizes)
    {
        var total = 0.0;
        foreach (var size in sizes)
        {
            total += size;
            if (!double.IsInteger(size) || total > int.MaxValue)
            {
                throw new InputException(
                    "sizes", Invariant($"{size} is not the length of a group"), "Give whole numbers of entries");
            }
        }

        return sizes.Length is null ? null : (int)total;
    }
}
