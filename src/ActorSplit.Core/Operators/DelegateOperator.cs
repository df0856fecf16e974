namespace ActorSplit;

/// <summary>An operator given as a delegate. It has no description, so it cannot be saved or sent to a worker.</summary>
internal sealed class DelegateOperator(
    ResolventFunction resolve, Func<ReadOnlySpan<double>, double>? value, int? dimension, OperatorClass operatorClass) : IOperator
{
    public int? Dimension => dimension;

    public OperatorClass Class => operatorClass;

    public void Resolve(ReadOnlySpan<double> point, double scale, Span<double> result)
    {
        if (!point.Overlaps(result))
        {
            resolve(point, scale, result);
            return;
        }

        using var copy = new Scratch(point.Length);
        point.CopyTo(copy.Span);
        resolve(copy.Span, scale, result);
    }

    public double? Value(ReadOnlySpan<double> point) => value?.Invoke(point);
}
