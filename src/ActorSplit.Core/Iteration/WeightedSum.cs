using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorSplit;

/// <summary>
/// The iteration's one vector kernel. Terms are added from left to right, so the bits do not depend on the SIMD width.
/// </summary>
internal static class WeightedSum
{
    /// <summary>result = the sum of weight x source, in all entries or only some. The result may be the first source.</summary>
    [MethodImpl(SpanMath.Hot)]
    public static void Into(double[] result, ReadOnlySpan<double[]> sources, ReadOnlySpan<double> weights, Range? entries = null)
    {
        foreach (var source in sources)
            ArgumentOutOfRangeException.ThrowIfNotEqual(source.Length, result.Length);

        var width = (nuint)Vector<double>.Count;
        var (start, count) = (entries ?? Range.All).GetOffsetAndLength(result.Length);
        var (at, length) = ((nuint)(start + SpanMath.Misalignment(result.AsSpan(start, count))), (nuint)(start + count));
        OneByOne(result, sources, weights, start, (int)at);
        ref var output = ref MemoryMarshal.GetArrayDataReference(result);

        // Four running sums stay in registers across all terms, so each vector is read or written just once.
        for (; at + (4 * width) <= length; at += 4 * width)
        {
            Vector<double> first = default, second = default, third = default, fourth = default;
            for (var term = 0; term < sources.Length; term++)
            {
                ref var input = ref MemoryMarshal.GetArrayDataReference(sources[term]);
                var weight = new Vector<double>(weights[term]);
                first += weight * Vector.LoadUnsafe(ref input, at);
                second += weight * Vector.LoadUnsafe(ref input, at + width);
                third += weight * Vector.LoadUnsafe(ref input, at + (2 * width));
                fourth += weight * Vector.LoadUnsafe(ref input, at + (3 * width));
            }

            first.StoreUnsafe(ref output, at);
            second.StoreUnsafe(ref output, at + width);
            third.StoreUnsafe(ref output, at + (2 * width));
            fourth.StoreUnsafe(ref output, at + (3 * width));
        }

        OneByOne(result, sources, weights, (int)at, start + count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OneByOne(double[] result, ReadOnlySpan<double[]> sources, ReadOnlySpan<double> weights, int from, int to)
    {
        for (var at = from; at < to; at++)
        {
            var sum = 0.0;
            for (var term = 0; term < sources.Length; term++)
                sum += weights[term] * sources[term][at];
            result[at] = sum;
        }
    }
}
