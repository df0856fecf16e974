using System.Numerics.Tensors;

namespace ActorSplit;

/// <summary>The level at which to cut a vector so that the parts above it have a given sum.</summary>
/// <param name="Top">The largest entry.</param>
/// <param name="Depth">How far below the top the level lies; kept apart so that huge entries do not swallow the sum.</param>
internal readonly record struct SimplexThreshold(double Top, double Depth)
{
    public double Level => Top - Depth;

    public static SimplexThreshold Of(ReadOnlySpan<double> x, double sum)
    {
        using var scratch = new Scratch(x.Length);
        var candidates = scratch.Span;
        var top = TensorPrimitives.Max(x);
        TensorPrimitives.Subtract(top, x, candidates);

        // Michelot's method: the depth that suits the candidates only ever falls, and rules some of them out.
        var depth = sum;
        for (var first = true; ; first = false)
        {
            var (kept, total) = (0, sum);
            foreach (var gap in candidates)
            {
                if (gap <= depth)
                    total += candidates[kept++] = gap;
            }

            if (kept == candidates.Length && !first)
                return new SimplexThreshold(top, depth);
            candidates = candidates[..kept];
            depth = total / kept;
        }
    }

    /// <summary>The same for the entries' magnitudes.</summary>
    public static SimplexThreshold OfMagnitudes(ReadOnlySpan<double> x, double sum)
    {
        using var magnitudes = new Scratch(x.Length);
        TensorPrimitives.Abs(x, magnitudes.Span);
        return Of(magnitudes.Span, sum);
    }

    /// <summary>The part of an entry above the level.</summary>
    public double Excess(double entry) => Math.Max(Depth - (Top - entry), 0);
}
