using System.Runtime.CompilerServices;

namespace ActorSplit.Sdp.Dense;

/// <summary>The innermost step of a matrix product: a tile of the result, summed in registers from packed operands.</summary>
internal static unsafe class ProductTile<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    public static int Rows => TLanes.TileRows;

    public static int Columns => 3 * TLanes.Width;

    /// <summary>c += scale a b, where a holds <see cref="Rows"/> and b <see cref="Columns"/> entries per depth.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Add(double* c, nint stride, double scale, double* a, double* b, int depth)
    {
        TileRow r0 = default, r1 = default, r2 = default, r3 = default, r4 = default, r5 = default, r6 = default, r7 = default;
        for (; depth > 0; depth--, a += Rows, b += Columns)
        {
            TLanes b0 = TLanes.Load(b), b1 = TLanes.Load(b + TLanes.Width), b2 = TLanes.Load(b + 2 * TLanes.Width);
            r0.Add(a[0], b0, b1, b2);
            r1.Add(a[1], b0, b1, b2);
            r2.Add(a[2], b0, b1, b2);
            r3.Add(a[3], b0, b1, b2);
            if (Rows == 8)
            {
                r4.Add(a[4], b0, b1, b2);
                r5.Add(a[5], b0, b1, b2);
                r6.Add(a[6], b0, b1, b2);
                r7.Add(a[7], b0, b1, b2);
            }
        }

        var factor = TLanes.Broadcast(scale);
        r0.AddTo(c, factor);
        r1.AddTo(c + stride, factor);
        r2.AddTo(c + 2 * stride, factor);
        r3.AddTo(c + 3 * stride, factor);
        if (Rows == 8)
        {
            r4.AddTo(c + 4 * stride, factor);
            r5.AddTo(c + 5 * stride, factor);
            r6.AddTo(c + 6 * stride, factor);
            r7.AddTo(c + 7 * stride, factor);
        }
    }

    private struct TileRow
    {
        private TLanes _left, _middle, _right;

        [MethodImpl(Kernel.Inline)]
        public void Add(double weight, TLanes left, TLanes middle, TLanes right)
        {
            var factor = TLanes.Broadcast(weight);
            _left = TLanes.MultiplyAdd(factor, left, _left);
            _middle = TLanes.MultiplyAdd(factor, middle, _middle);
            _right = TLanes.MultiplyAdd(factor, right, _right);
        }

        [MethodImpl(Kernel.Inline)]
        public readonly void AddTo(double* c, TLanes factor)
        {
            TLanes.MultiplyAdd(factor, _left, TLanes.Load(c)).Store(c);
            TLanes.MultiplyAdd(factor, _middle, TLanes.Load(c + TLanes.Width)).Store(c + TLanes.Width);
            TLanes.MultiplyAdd(factor, _right, TLanes.Load(c + 2 * TLanes.Width)).Store(c + 2 * TLanes.Width);
        }
    }
}
