using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorSplit.Sdp.Dense;

/// <summary>SIMD loops over vectors, and over a matrix and a vector. The first span sets the length.</summary>
internal static unsafe class Vectors
{
    private static int Width => Vector<double>.Count;

    public static double Norm(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    [MethodImpl(Kernel.Hot | Kernel.Inline)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        fixed (double* a = x, b = y[..x.Length])
        {
            Vector<double> even = default, odd = default;
            nint i = 0;
            for (; i + 2 * Width <= x.Length; i += 2 * Width)
            {
                even = Vector.MultiplyAddEstimate(Vector.Load(a + i), Vector.Load(b + i), even);
                odd = Vector.MultiplyAddEstimate(Vector.Load(a + i + Width), Vector.Load(b + i + Width), odd);
            }

            if (i + Width <= x.Length)
            {
                even = Vector.MultiplyAddEstimate(Vector.Load(a + i), Vector.Load(b + i), even);
                i += Width;
            }

            var sum = 0.0;
            for (; i < x.Length; i++)
                sum += a[i] * b[i];
            return sum + Vector.Sum(even + odd);
        }
    }

    /// <summary>y += scale x.</summary>
    [MethodImpl(Kernel.Hot | Kernel.Inline)]
    public static void Add(Span<double> y, double scale, ReadOnlySpan<double> x)
    {
        fixed (double* to = y, from = x[..y.Length])
        {
            var factor = new Vector<double>(scale);
            nint i = 0;
            for (; i + Width <= y.Length; i += Width)
                Vector.MultiplyAddEstimate(factor, Vector.Load(from + i), Vector.Load(to + i)).Store(to + i);
            for (; i < y.Length; i++)
                to[i] += scale * from[i];
        }
    }

    /// <summary>y = scale x.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Scale(Span<double> y, double scale, ReadOnlySpan<double> x)
    {
        fixed (double* to = y, from = x[..y.Length])
        {
            nint i = 0;
            for (; i + Width <= y.Length; i += Width)
                (Vector.Load(from + i) * scale).Store(to + i);
            for (; i < y.Length; i++)
                to[i] = scale * from[i];
        }
    }

    /// <summary>y += scale times the sum of weights[k * step] rows[k], with y held in registers throughout.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void AddRows(Span<double> y, double scale, in DenseMatrix rows, in double weights, int step = 1)
    {
        if (rows.Rows == 0 || y.IsEmpty)
            return;

        nint count = rows.Rows, stride = rows.Stride, j = 0;
        fixed (double* to = y, from = rows.Row(0)[..y.Length], weight = &weights)
        {
            for (; j + 4 * Width <= y.Length; j += 4 * Width)
            {
                Vector<double> s0 = default, s1 = default, s2 = default, s3 = default;
                var row = from + j;
                for (nint k = 0; k < count; k++, row += stride)
                {
                    var factor = new Vector<double>(weight[k * step]);
                    s0 = Vector.MultiplyAddEstimate(factor, Vector.Load(row), s0);
                    s1 = Vector.MultiplyAddEstimate(factor, Vector.Load(row + Width), s1);
                    s2 = Vector.MultiplyAddEstimate(factor, Vector.Load(row + 2 * Width), s2);
                    s3 = Vector.MultiplyAddEstimate(factor, Vector.Load(row + 3 * Width), s3);
                }

                AddTo(to + j, s0 * scale);
                AddTo(to + j + Width, s1 * scale);
                AddTo(to + j + 2 * Width, s2 * scale);
                AddTo(to + j + 3 * Width, s3 * scale);
            }

            for (; j + Width <= y.Length; j += Width)
            {
                Vector<double> sum = default;
                for (nint k = 0; k < count; k++)
                    sum = Vector.MultiplyAddEstimate(new(weight[k * step]), Vector.Load(from + k * stride + j), sum);
                AddTo(to + j, sum * scale);
            }

            for (; j < y.Length; j++)
            {
                var sum = 0.0;
                for (nint k = 0; k < count; k++)
                    sum += weight[k * step] * from[k * stride + j];
                to[j] += scale * sum;
            }
        }
    }

    /// <summary>y = the sum of weights[k] times the row numbered rows[k], in one pass over y.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Combine(Span<double> y, in DenseMatrix matrix, ReadOnlySpan<int> rows, ReadOnlySpan<double> weights)
    {
        nint stride = matrix.Stride, j = 0;
        fixed (double* to = y, from = matrix.Row(0)[..y.Length], weight = weights[..rows.Length])
        {
            for (; j + 2 * Width <= y.Length; j += 2 * Width)
            {
                Vector<double> low = default, high = default;
                for (var k = 0; k < rows.Length; k++)
                {
                    var (factor, offset) = (new Vector<double>(weight[k]), rows[k] * stride + j);
                    low = Vector.MultiplyAddEstimate(factor, Vector.Load(from + offset), low);
                    high = Vector.MultiplyAddEstimate(factor, Vector.Load(from + offset + Width), high);
                }

                low.Store(to + j);
                high.Store(to + j + Width);
            }

            for (; j < y.Length; j++)
            {
                var sum = 0.0;
                for (var k = 0; k < rows.Length; k++)
                    sum += weight[k] * from[rows[k] * stride + j];
                to[j] = sum;
            }
        }
    }

    /// <summary>y = matrix x.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Multiply(Span<double> y, in DenseMatrix matrix, ReadOnlySpan<double> x)
    {
        for (var i = 0; i < y.Length; i++)
            y[i] = Dot(matrix.Row(i), x);
    }

    [MethodImpl(Kernel.Inline)]
    private static void AddTo(double* target, Vector<double> value) => (Vector.Load(target) + value).Store(target);
}
