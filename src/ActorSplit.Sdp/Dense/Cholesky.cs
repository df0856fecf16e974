using System.Runtime.CompilerServices;

namespace ActorSplit.Sdp.Dense;

/// <summary>
/// The factorisation A = U'U and what follows from it. Only upper triangles are read, and what lies below the diagonal of a
/// factor has no meaning. In row-major storage this form makes every inner loop run along a row.
/// </summary>
internal static class Cholesky
{
    private const int UnblockedSize = 24;
    private const int PanelRows = 240;
    private const int StripColumns = 192;
    private const ProductForm Gram = ProductForm.TransposeLeft | ProductForm.Upper;

    /// <summary>Overwrites the matrix with U, or returns false if it is not positive definite.</summary>
    public static bool TryFactor(DenseMatrix matrix, CancellationToken cancellation = default)
    {
        while (matrix.Rows > UnblockedSize)
        {
            cancellation.ThrowIfCancellationRequested();
            int head = Math.Min(PanelRows, Half(matrix.Rows)), tail = matrix.Rows - head;
            DenseMatrix corner = matrix.Slice(0, 0, head, head), panel = matrix.Slice(0, head, head, tail);
            if (!TryFactor(corner, cancellation))
                return false;
            SolveTransposed(corner, panel);
            matrix = matrix.Slice(head, head, tail, tail);
            Products.Add(matrix, -1, panel, panel, Gram);
        }

        return TryFactorUnblocked(matrix);
    }

    /// <summary>Overwrites b with the solution of U'U x = b.</summary>
    public static void Solve(DenseMatrix factor, Span<double> b)
    {
        SolveTransposed(factor, b);
        SolveUpper(factor, b);
    }

    /// <summary>Overwrites b with the solution of U' x = b.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void SolveTransposed(in DenseMatrix factor, Span<double> b)
    {
        for (var i = 0; i < b.Length; i++)
        {
            var row = factor.Row(i);
            Vectors.Add(b[(i + 1)..], -(b[i] /= row[i]), row[(i + 1)..]);
        }
    }

    /// <summary>Overwrites b with the solution of U x = b.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void SolveUpper(in DenseMatrix factor, Span<double> b)
    {
        for (var i = b.Length - 1; i >= 0; i--)
        {
            var row = factor.Row(i);
            b[i] = (b[i] - Vectors.Dot(b[(i + 1)..], row[(i + 1)..])) / row[i];
        }
    }

    /// <summary>Overwrites B with the solution of U' X = B.</summary>
    public static void SolveTransposed(DenseMatrix factor, DenseMatrix b) =>
        Kernel.ForEachPart(
            Kernel.PartsOf(b.Columns, StripColumns), (double)b.Rows * b.Rows * b.Columns, (factor, b),
            static (state, strip) => SolveStrip(state.factor, Strip(state.b, 0, strip * StripColumns)));

    /// <summary>
    /// Sets <paramref name="inverse"/> to all of A's inverse, and <paramref name="scratch"/> to the inverse of U'.
    /// </summary>
    public static void Invert(DenseMatrix factor, DenseMatrix inverse, DenseMatrix scratch)
    {
        var n = factor.Rows;
        scratch.Clear();
        scratch.AddToDiagonal(1);
        Kernel.ForEachPart(Kernel.PartsOf(n, StripColumns), (double)n * n * n / 3, (factor, scratch), static (state, strip) =>
        {
            int first = strip * StripColumns, rest = state.factor.Rows - first;
            SolveStrip(state.factor.Slice(first, first, rest, rest), Strip(state.scratch, first, first));
        });

        inverse.Clear();
        for (var first = 0; first < n; first += StripColumns)
        {
            var end = Math.Min(n, first + StripColumns);
            var rows = scratch.Slice(first, 0, end - first, end);
            Products.Add(inverse.Slice(0, 0, end, end), 1, rows, rows, Gram);
        }

        Products.MirrorUpper(inverse);
    }

    private static DenseMatrix Strip(DenseMatrix matrix, int top, int left) =>
        matrix.Slice(top, left, matrix.Rows - top, Math.Min(StripColumns, matrix.Columns - left));

    [MethodImpl(Kernel.Hot)]
    private static void SolveStrip(DenseMatrix factor, DenseMatrix b)
    {
        if (b.Rows <= UnblockedSize)
        {
            for (var i = 0; i < b.Rows; i++)
            {
                Vectors.AddRows(b.Row(i), -1, b.Slice(0, 0, i, b.Columns), in factor[0, i], factor.Stride);
                Vectors.Scale(b.Row(i), 1 / factor[i, i], b.Row(i));
            }

            return;
        }

        int head = Half(b.Rows), tail = b.Rows - head;
        DenseMatrix top = b.Slice(0, 0, head, b.Columns), bottom = b.Slice(head, 0, tail, b.Columns);
        SolveStrip(factor.Slice(0, 0, head, head), top);
        Products.Add(bottom, -1, factor.Slice(0, head, head, tail), top, ProductForm.TransposeLeft);
        SolveStrip(factor.Slice(head, head, tail, tail), bottom);
    }

    [MethodImpl(Kernel.Hot)]
    private static bool TryFactorUnblocked(DenseMatrix matrix)
    {
        for (var i = 0; i < matrix.Rows; i++)
        {
            var row = matrix.Row(i)[i..];
            Vectors.AddRows(row, -1, matrix.Slice(0, i, i, row.Length), in matrix[0, i], matrix.Stride);
            if (!(row[0] > 0 && double.IsFinite(row[0])))
                return false;
            Vectors.Scale(row, 1 / Math.Sqrt(row[0]), row);
        }

        return true;
    }

    // A multiple of eight keeps the product's tiles whole.
    private static int Half(int size) => (size / 2 + 7) & ~7;
}
