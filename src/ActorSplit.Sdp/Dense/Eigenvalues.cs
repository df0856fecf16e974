using System.Runtime.CompilerServices;

namespace ActorSplit.Sdp.Dense;

/// <summary>Eigenvalues of symmetric matrices, by Householder reduction to tridiagonal form and bisection.</summary>
internal static class Eigenvalues
{
    /// <summary>Every eigenvalue in ascending order. Only the upper triangle is read.</summary>
    public static double[] Of(DenseMatrix symmetric)
    {
        var (diagonal, beside) = Tridiagonalize(symmetric.Clone());
        var values = new double[diagonal.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = OfTridiagonal(diagonal, beside, i);
        return values;
    }

    /// <summary>The eigenvalue at a position in ascending order, from 0.</summary>
    public static double At(DenseMatrix symmetric, int position)
    {
        var (diagonal, beside) = Tridiagonalize(symmetric.Clone());
        return OfTridiagonal(diagonal, beside, position);
    }

    /// <summary>
    /// An eigenvalue of the tridiagonal matrix in which beside[i] joins rows i and i + 1, to within
    /// <paramref name="tolerance"/> times the larger of 1 and its magnitude, or else to rounding.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static double OfTridiagonal(
        ReadOnlySpan<double> diagonal, ReadOnlySpan<double> beside, int position, double tolerance = 0)
    {
        double low = double.MaxValue, high = double.MinValue;
        for (var i = 0; i < diagonal.Length; i++)
        {
            var radius = (i > 0 ? Math.Abs(beside[i - 1]) : 0) + (i + 1 < diagonal.Length ? Math.Abs(beside[i]) : 0);
            (low, high) = (Math.Min(low, diagonal[i] - radius), Math.Max(high, diagonal[i] + radius));
        }

        for (var halvings = 0; halvings < 64 && high - low > tolerance * Math.Max(1, Math.Abs(high)); halvings++)
        {
            var middle = 0.5 * (low + high);
            if (CountBelow(diagonal, beside, middle) > position)
                high = middle;
            else
                low = middle;
        }

        return 0.5 * (low + high);
    }

    /// <summary>By Sylvester's law of inertia, the count of negative pivots of the shifted matrix.</summary>
    [MethodImpl(Kernel.Inline)]
    private static int CountBelow(ReadOnlySpan<double> diagonal, ReadOnlySpan<double> beside, double shift)
    {
        var pivot = diagonal[0] - shift;
        var count = pivot < 0 ? 1 : 0;
        for (var i = 1; i < diagonal.Length; i++)
        {
            pivot = diagonal[i] - shift - beside[i - 1] * beside[i - 1] / (pivot == 0 ? 1e-300 : pivot);
            count += pivot < 0 ? 1 : 0;
        }

        return count;
    }

    private static (double[] Diagonal, double[] Beside) Tridiagonalize(DenseMatrix a)
    {
        var n = a.Rows;
        double[] diagonal = new double[n], beside = new double[n], work = new double[n];
        for (var k = 0; k < n; k++)
        {
            diagonal[k] = a[k, k];
            var v = a.Row(k)[(k + 1)..];
            var norm = Vectors.Norm(v);
            if (norm == 0)
                continue;

            beside[k] = -Math.CopySign(norm, v[0]);
            v[0] -= beside[k];
            Vectors.Scale(v, Math.Sqrt(2) / Vectors.Norm(v), v);
            Reflect(a.Slice(k + 1, k + 1, v.Length, v.Length), v, work.AsSpan(0, v.Length));
        }

        return (diagonal, beside);
    }

    /// <summary>a = (I - vv') a (I - vv'), on the upper triangle.</summary>
    [MethodImpl(Kernel.Hot)]
    private static void Reflect(DenseMatrix a, ReadOnlySpan<double> v, Span<double> w)
    {
        w.Clear();
        for (var i = 0; i < v.Length; i++)
        {
            w[i] += Vectors.Dot(v[i..], a.Row(i)[i..]);
            Vectors.Add(w[(i + 1)..], v[i], a.Row(i)[(i + 1)..]);
        }

        Vectors.Add(w, -0.5 * Vectors.Dot(w, v), v);
        for (var i = 0; i < v.Length; i++)
        {
            Vectors.Add(a.Row(i)[i..], -v[i], w[i..]);
            Vectors.Add(a.Row(i)[i..], -w[i], v[i..]);
        }
    }
}
