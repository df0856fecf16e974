namespace ActorSplit;

/// <summary>
/// Singular values by Hestenes' one-sided Jacobi method. MathNet's decomposition gives up on some rank-deficient matrices, which
/// are just what a nuclear norm leads to, and builds a basis as large as the long side squared.
/// </summary>
internal static class JacobiRotations
{
    /// <summary>Convergence is quadratic, and takes about ten sweeps.</summary>
    private const int MostSweeps = 60;

    /// <summary>Rotates pairs of rows until each is a right singular vector times its singular value.</summary>
    public static void Orthogonalise(Span<double> rows, int length)
    {
        using var spare = new Scratch(length);
        var negligible = SpanMath.Epsilon * SpanMath.Epsilon * SpanMath.Dot(rows, rows);
        var rotated = true;
        for (var sweep = 0; rotated && sweep < MostSweeps; sweep++)
        {
            rotated = false;
            for (var i = length; i < rows.Length; i += length)
            {
                for (var j = 0; j < i; j += length)
                    rotated |= Rotate(rows.Slice(j, length), rows.Slice(i, length), spare.Span, negligible);
            }
        }
    }

    private static bool Rotate(Span<double> x, Span<double> y, Span<double> spare, double negligible)
    {
        var (xx, xy, yy) = (SpanMath.Dot(x, x), SpanMath.Dot(x, y), SpanMath.Dot(y, y));
        if (!(Math.Abs(xy) > negligible + (4 * SpanMath.Epsilon * Math.Sqrt(xx) * Math.Sqrt(yy))))
            return false;

        var zeta = (yy - xx) / (2 * xy);
        var tangent = Math.CopySign(1, zeta) / (Math.Abs(zeta) + Math.Sqrt(1 + (zeta * zeta)));
        var cosine = 1 / Math.Sqrt(1 + (tangent * tangent));
        SpanMath.Combine(cosine, x, -cosine * tangent, y, spare);
        SpanMath.Combine(cosine * tangent, x, cosine, y, y);
        spare.CopyTo(x);
        return true;
    }
}
