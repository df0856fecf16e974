using System.Globalization;

namespace ActorSplit.Design;

/// <summary>Scales numbered on a logarithmic grid, with the scale 1 at 0.</summary>
internal static class ScaleGrid
{
    public const int Decade = 256;

    /// <summary>Keeps a search that never stops improving from running off to overflow.</summary>
    private const int Farthest = 30 * Decade;

    /// <summary>The scale at a point, to three digits, so that a user can copy it into a scenario and get the same run.</summary>
    public static double ScaleAt(int point) =>
        double.Parse(
            Math.Pow(10, (double)point / Decade).ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>
    /// The power of ten nearest to 1 / sqrt(mu l), which is best for Douglas-Rachford, averaged over the operators that have any
    /// curvature; or 1 when none has.
    /// </summary>
    public static int Guess(IEnumerable<OperatorClass> classes)
    {
        var curvatures =
            from known in classes
            let greatest = known.Lipschitz ?? known.Mu
            where greatest > 0
            select (Math.Log10(greatest) + Math.Log10(known.Mu > 0 ? known.Mu : greatest / 100)) / 2;
        return Math.Clamp(-Decade * (int)Math.Round(curvatures.DefaultIfEmpty().Average()), -Farthest, Farthest);
    }

    /// <summary>Walks downhill from a point, halving the stride whenever neither neighbour is better.</summary>
    public static int Descend(Func<int, double> costAt, int point, int stride, int finestStride)
    {
        while (stride >= finestStride)
        {
            var best = new[] { point, point - stride, point + stride }.Where(near => near == point || Math.Abs(near) <= Farthest)
                .MinBy(costAt);
            (point, stride) = best == point ? (point, stride / 2) : (best, stride);
        }

        return point;
    }

    /// <summary>A function that works out each point's value once.</summary>
    public static Func<int, T> Remembering<T>(Func<double, T> valueAtScale)
    {
        var known = new Dictionary<int, T>();
        return point => known.TryGetValue(point, out var value) ? value : known[point] = valueAtScale(ScaleAt(point));
    }
}
