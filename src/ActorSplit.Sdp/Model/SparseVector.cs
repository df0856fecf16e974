using System.Runtime.CompilerServices;
using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Model;

/// <summary>The non-zero entries of a vector, by ascending index.</summary>
internal readonly record struct SparseVector(int[] Indices, double[] Values)
{
    /// <summary>Sums repeated indices and drops zeros.</summary>
    public static SparseVector From(ReadOnlySpan<(int Index, double Value)> entries, int length)
    {
        var (indices, values) = (new int[entries.Length], new double[entries.Length]);
        for (var k = 0; k < entries.Length; k++)
        {
            Require.Index(entries[k].Index, length);
            (indices[k], values[k]) = (entries[k].Index, Require.Finite(entries[k].Value));
        }

        Array.Sort(indices, values);
        var count = 0;
        for (var k = 0; k < indices.Length; k++)
        {
            if (k + 1 < indices.Length && indices[k + 1] == indices[k])
                values[k + 1] += values[k];
            else if (values[k] != 0)
                (indices[count], values[count++]) = (indices[k], values[k]);
        }

        return count == indices.Length ? new(indices, values) : new(indices[..count], values[..count]);
    }

    [MethodImpl(Kernel.Inline)]
    public double Dot(ReadOnlySpan<double> dense)
    {
        var sum = 0.0;
        for (var k = 0; k < Indices.Length; k++)
            sum += Values[k] * dense[Indices[k]];
        return sum;
    }

    [MethodImpl(Kernel.Inline)]
    public void AddTo(Span<double> dense, double scale)
    {
        for (var k = 0; k < Indices.Length; k++)
            dense[Indices[k]] += scale * Values[k];
    }
}

/// <summary>The affine function Constant + Coefficients.y.</summary>
internal readonly record struct LinearRow(SparseVector Coefficients, double Constant);

/// <summary>Weight (uv' + vu') / 2 times a variable, where U and V number the vectors of a block.</summary>
internal readonly record struct Term(int Variable, int U, int V, double Weight);
