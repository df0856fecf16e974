namespace ActorSplit.Reports;

internal static class Thinning
{
    /// <summary>At most so many of the items, evenly spaced from the first.</summary>
    public static IEnumerable<T> Thin<T>(this IEnumerable<T> items, int most)
    {
        var all = items as IReadOnlyList<T> ?? [.. items];
        var stride = Math.Max(1, (all.Count + most - 1) / most);
        return all.Where((_, index) => index % stride == 0);
    }
}
