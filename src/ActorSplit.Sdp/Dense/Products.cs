using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ActorSplit.Sdp.Dense;

/// <summary>Which operands of a product are transposed, and how much of the result is wanted.</summary>
[Flags]
internal enum ProductForm
{
    Plain = 0,
    TransposeLeft = 1,
    TransposeRight = 2,

    /// <summary>Only the upper triangle is needed. Entries below the diagonal are left with no meaning.</summary>
    Upper = 4,
}

/// <summary>Matrix products (GEMM and SYRK) and transposition. The result never overlaps an operand.</summary>
internal static class Products
{
    /// <summary>How many times as many entries a dense product handles as a sparse one in the same time.</summary>
    public const int DenseAdvantage = 12;

    private const int TransposeTile = 16;

    /// <summary>c = a b.</summary>
    public static void Multiply(DenseMatrix c, DenseMatrix a, DenseMatrix b, ProductForm form = ProductForm.Plain)
    {
        c.Clear();
        Add(c, 1, a, b, form);
    }

    /// <summary>c += scale a b.</summary>
    public static void Add(DenseMatrix c, double scale, DenseMatrix a, DenseMatrix b, ProductForm form = ProductForm.Plain)
    {
        var left = (form & ProductForm.TransposeLeft) != 0 ? (a.Columns, a.Rows) : (a.Rows, a.Columns);
        var right = (form & ProductForm.TransposeRight) != 0 ? (b.Columns, b.Rows) : (b.Rows, b.Columns);
        if (left.Item1 != c.Rows || left.Item2 != right.Item1 || right.Item2 != c.Columns)
            throw new ArgumentException("The shapes of the matrices do not agree.");

        if (Vector512.IsHardwareAccelerated)
            new BlockedProduct<WideLanes>(c, scale, a, b, form).Run();
        else
            new BlockedProduct<PortableLanes>(c, scale, a, b, form).Run();
    }

    /// <summary>c = a b, skipping the zeros of a when nearly all of it is zero.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void MultiplySparse(DenseMatrix c, DenseMatrix a, DenseMatrix b)
    {
        c.Clear();
        var budget = a.Rows * a.Columns / DenseAdvantage;
        for (var i = 0; i < a.Rows && budget >= 0; i++)
            budget -= a.Columns - Bits(a.Row(i)).Count(0);
        if (budget < 0)
        {
            Add(c, 1, a, b);
            return;
        }

        for (var i = 0; i < a.Rows; i++)
        {
            var row = a.Row(i);
            for (var k = 0; Bits(row[k..]).IndexOfAnyExcept(0) is >= 0 and var zeros; k++)
            {
                k += zeros;
                Vectors.Add(c.Row(i), row[k], b.Row(k));
            }
        }

        // Spans of integers are searched with SIMD; spans of doubles are not.
        static ReadOnlySpan<long> Bits(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, long>(values);
    }

    /// <summary>
    /// Adds to a symmetric c the symmetric part of scale x left middle right, where the middle is often sparse.
    /// </summary>
    public static void AddSymmetrized(
        DenseMatrix c, double scale, DenseMatrix left, DenseMatrix middle, DenseMatrix right, DenseMatrix scratch)
    {
        MultiplySparse(scratch, middle, right);
        Add(c, scale, left, scratch);
        Symmetrize(c);
    }

    [MethodImpl(Kernel.Hot)]
    public static void Transpose(DenseMatrix target, DenseMatrix source)
    {
        for (var left = 0; left < target.Columns; left += TransposeTile)
        {
            for (var i = 0; i < target.Rows; i++)
            {
                var row = target.Row(i);
                for (int j = left, end = Math.Min(left + TransposeTile, row.Length); j < end; j++)
                    row[j] = source[j, i];
            }
        }
    }

    /// <summary>Replaces a square matrix with the mean of itself and its transpose.</summary>
    public static void Symmetrize(DenseMatrix matrix) => Reflect(matrix, average: true);

    /// <summary>Copies the upper triangle over the lower.</summary>
    public static void MirrorUpper(DenseMatrix matrix) => Reflect(matrix, average: false);

    [MethodImpl(Kernel.Hot)]
    private static void Reflect(DenseMatrix matrix, bool average)
    {
        for (var left = 0; left < matrix.Rows; left += TransposeTile)
        {
            for (var i = left + 1; i < matrix.Rows; i++)
            {
                var row = matrix.Row(i);
                for (int j = left, end = Math.Min(left + TransposeTile, i); j < end; j++)
                {
                    ref var above = ref matrix[j, i];
                    row[j] = average ? above = 0.5 * (above + row[j]) : above;
                }
            }
        }
    }
}
