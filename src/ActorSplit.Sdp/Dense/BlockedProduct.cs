using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ActorSplit.Sdp.Dense;

/// <summary>Cuts a matrix product into panels that fit the caches, packs them, and runs the tile kernel over them.</summary>
internal readonly unsafe struct BlockedProduct<TLanes>(
    DenseMatrix c, double scale, DenseMatrix a, DenseMatrix b, ProductForm form)
    where TLanes : struct, ILanes<TLanes>
{
    private const int PanelDepth = 256;
    private const int BandRows = 96;
    private const int CacheLine = 8;

    private static int TileRows => ProductTile<TLanes>.Rows;

    private static int TileColumns => ProductTile<TLanes>.Columns;

    private bool Has(ProductForm flag) => (form & flag) != 0;

    public void Run()
    {
        var depth = Has(ProductForm.TransposeLeft) ? a.Rows : a.Columns;
        if (depth == 0 || c.Rows == 0 || c.Columns == 0)
            return;

        var step = Kernel.PartsOf(depth, Kernel.PartsOf(depth, PanelDepth));
        var buffer = ArrayPool<double>.Shared.Rent((c.Columns + TileColumns) * step + CacheLine);
        fixed (double* start = buffer)
        {
            for (var first = 0; first < depth; first += step)
            {
                var panel = new Panel(this, (nint)Aligned(start), first, Math.Min(step, depth - first));
                Pack((double*)panel.Right, b, Has(ProductForm.TransposeRight), 0, c.Columns, TileColumns, panel);
                Kernel.ForEachPart(
                    Kernel.PartsOf(c.Rows, BandRows), 2.0 * c.Rows * c.Columns * step, panel,
                    static (panel, band) => panel.Product.AddBand(panel, band * BandRows));
            }
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    [MethodImpl(Kernel.Hot)]
    private void AddBand(in Panel panel, int top)
    {
        int rows = Math.Min(BandRows, c.Rows - top), depth = panel.Depth;
        var upper = Has(ProductForm.Upper);
        var buffer = ArrayPool<double>.Shared.Rent((rows + TileRows) * depth + TileRows * TileColumns + CacheLine);
        fixed (double* start = buffer, result = &c[top, 0])
        {
            var edge = Aligned(start);
            var left = edge + TileRows * TileColumns;
            Pack(left, a, !Has(ProductForm.TransposeLeft), top, rows, TileRows, panel);
            for (var j = upper ? top - top % TileColumns : 0; j < c.Columns; j += TileColumns)
            {
                var right = (double*)panel.Right + (nint)j * depth;
                var columns = Math.Min(TileColumns, c.Columns - j);
                for (var i = 0; i < rows && !(upper && top + i >= j + columns); i += TileRows)
                {
                    var tile = result + (nint)i * c.Stride + j;
                    if (columns == TileColumns && i + TileRows <= rows)
                    {
                        Prefetch(tile, c.Stride);
                        ProductTile<TLanes>.Add(tile, c.Stride, scale, left + i * depth, right, depth);
                        continue;
                    }

                    new Span<double>(edge, TileRows * TileColumns).Clear();
                    ProductTile<TLanes>.Add(edge, TileColumns, scale, left + i * depth, right, depth);
                    for (var r = 0; r < Math.Min(TileRows, rows - i); r++)
                        Vectors.Add(new(tile + r * c.Stride, columns), 1, new(edge + r * TileColumns, columns));
                }
            }
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    /// <summary>
    /// Copies lines of the source (rows or columns) into strips of the given width, depth-major and zero-padded.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private static void Pack(double* target, in DenseMatrix source, bool byRows, int first, int lines, int width, in Panel panel)
    {
        nint stride = source.Stride, depth = panel.Depth;
        if (lines % width != 0)
            new Span<double>(target + (lines - lines % width) * depth, width * panel.Depth).Clear();

        fixed (double* origin = &source[byRows ? first : panel.First, byRows ? panel.First : first])
        {
            for (var line = 0; line < lines; line += width, target += width * depth)
            {
                var count = Math.Min(width, lines - line);
                for (nint k = 0; k < depth; k++)
                {
                    var to = target + k * width;
                    var from = byRows ? origin + line * stride + k : origin + k * stride + line;
                    nint i = 0;
                    for (; !byRows && i + TLanes.Width <= count; i += TLanes.Width)
                        TLanes.Load(from + i).Store(to + i);
                    for (var next = byRows ? stride : 1; i < count; i++)
                        to[i] = from[i * next];
                }
            }
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static void Prefetch(double* tile, nint stride)
    {
        for (var r = 0; Sse.IsSupported && r < TileRows; r++, tile += stride)
        {
            Sse.Prefetch1(tile);
            Sse.Prefetch1(tile + TLanes.Width);
            Sse.Prefetch1(tile + 2 * TLanes.Width);
            Sse.Prefetch1(tile + TileColumns - 1);
        }
    }

    private static double* Aligned(double* address) => (double*)(((nint)address + 63) & ~(nint)63);

    /// <summary>A range of the summed index, with the address of the right operand packed for it.</summary>
    private readonly record struct Panel(BlockedProduct<TLanes> Product, nint Right, int First, int Depth);
}
