using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorSplit;

/// <summary>
/// The iteration's one vector kernel. Terms are added from left to right, so the bits do not depend on the SIMD width.
/// </summary>
internal static class WeightedSum
{
    /// <summary>result = the sum of weight x source. The result may be the first source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Into(double[] result, ReadOnlySpan<double[]> sources, ReadOnlySpan<double> weights)
    {
        foreach (var source in sources)
            ArgumentOutOfRangeException.ThrowIfNotEqual(source.Length, result.Length);

        var width = (nuint)Vector<double>.Count;
        var (at, length) = ((nuint)0, (nuint)result.Length);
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

        for (; at < length; at++)
        {
            var sum = 0.0;
            for (var term = 0; term < sources.Length; term++)
                sum += weights[term] * sources[term][at];
            result[at] = sum;
        }
    }
}
