namespace ActorSplit;

internal static class Pairs
{
    /// <summary>Every two of so many indices, the lower first, in ascending order.</summary>
    public static IEnumerable<(int First, int Second)> Among(int size)
    {
        for (var first = 0; first < size; first++)
        {
            for (var second = first + 1; second < size; second++)
                yield return (first, second);
        }
    }
}
