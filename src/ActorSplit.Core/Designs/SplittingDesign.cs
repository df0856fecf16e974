using System.Collections.Immutable;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit;

/// <summary>
/// A resolvent splitting: the matrices Z and W, and the order of evaluation. Every instance satisfies (13) of Bassett and
/// Barkley for some c &gt; 0 and epsilon &lt; 2. Rows and columns follow the resolvents as listed, whatever the order.
/// </summary>
public sealed class SplittingDesign
{
    private readonly int[] _positions;

    private SplittingDesign(int size, double diagonal, IEnumerable<DesignEdge> edges, IEnumerable<int>? order)
    {
        (Size, Diagonal) = (size, diagonal);
        Edges = DesignRules.Normalise(size, edges);
        Order = [.. order ?? Enumerable.Range(0, size)];
        _positions = DesignRules.PositionsOf(size, Order);
    }

    /// <summary>The number of resolvents.</summary>
    public int Size { get; }

    /// <summary>The constant diagonal of Z.</summary>
    public double Diagonal { get; }

    /// <summary>The pairs that Z or W joins, ordered by first and second index. W's diagonal follows from W 1 = 0.</summary>
    public ImmutableArray<DesignEdge> Edges { get; }

    /// <summary>The resolvents' indices in order of evaluation.</summary>
    public ImmutableArray<int> Order { get; }

    /// <summary>A new dense copy of Z.</summary>
    public Matrix<double> Z
    {
        get
        {
            var z = Laplacian(edge => edge.Z);
            z.SetDiagonal(Vector<double>.Build.Dense(Size, Diagonal));
            return z;
        }
    }

    /// <summary>A new dense copy of W.</summary>
    public Matrix<double> W => Laplacian(edge => edge.W);

    /// <summary>A new dense copy of L, with Z = 2I - L - L'. It is lower triangular in the order of evaluation.</summary>
    public Matrix<double> L
    {
        get
        {
            var l = Matrix<double>.Build.DenseDiagonal(Size, Size, DiagonalOfL);
            foreach (var edge in Edges.Where(edge => edge.Z != 0))
            {
                var (earlier, later) = InOrder(edge);
                l[later, earlier] = -edge.Z;
            }

            return l;
        }
    }

    internal double DiagonalOfL => 1 - (Diagonal / 2);

    /// <summary>Validates a design given by its edges.</summary>
    /// <exception cref="InputException">A constraint of (13) fails; the message says which, and by how much.</exception>
    public static SplittingDesign FromEdges(
        int size, double diagonal, IEnumerable<DesignEdge> edges, IEnumerable<int>? order = null)
    {
        var design = new SplittingDesign(size, diagonal, edges, order);
        DesignRules.CheckLinear(design);
        DesignRules.CheckSpectral(design);
        return design;
    }

    /// <summary>Validates a design given by its matrices.</summary>
    /// <exception cref="InputException">A constraint of (13) fails; the message says which, and by how much.</exception>
    public static SplittingDesign FromMatrices(Matrix<double> z, Matrix<double> w, IEnumerable<int>? order = null)
    {
        DesignRules.CheckMatrices(z, w);
        var edges = Pairs.Among(z.RowCount)
            .Select(pair => new DesignEdge(pair.First, pair.Second, z[pair.First, pair.Second], w[pair.First, pair.Second]));
        return FromEdges(z.RowCount, z[0, 0], edges, order);
    }

    /// <summary>For a caller that has already checked (13c) and (13d) on a smaller, equivalent problem.</summary>
    internal static SplittingDesign WithKnownSpectrum(
        int size, double diagonal, IEnumerable<DesignEdge> edges, IEnumerable<int>? order)
    {
        var design = new SplittingDesign(size, diagonal, edges, order);
        DesignRules.CheckLinear(design);
        return design;
    }

    /// <summary>The same matrices, evaluated in another order. Every order is valid.</summary>
    public SplittingDesign WithOrder(IEnumerable<int> order) => new(Size, Diagonal, Edges, order);

    /// <summary>A new matrix M with M' M = W, for iteration (11).</summary>
    /// <exception cref="InputException">This W has no factor of that kind.</exception>
    public Matrix<double> Factor(Lifting lifting)
    {
        var rows = LiftingFactor.RowsOf(this, lifting);
        return Matrix<double>.Build.Dense(rows.Count, Size, (row, column) => rows[row].GetValueOrDefault(column));
    }

    internal void RequireSize(int resolvents)
    {
        if (Size != resolvents)
        {
            throw new InputException(
                "design", $"it is for {Size} resolvents, not {resolvents}", "Use a design made for this scenario");
        }
    }

    /// <summary>The ends of an edge, the one that is evaluated earlier first.</summary>
    internal (int Earlier, int Later) InOrder(DesignEdge edge) =>
        _positions[edge.First] < _positions[edge.Second] ? (edge.First, edge.Second) : (edge.Second, edge.First);

    /// <summary>The symmetric matrix with these off-diagonal entries whose rows sum to zero.</summary>
    internal Matrix<double> Laplacian(Func<DesignEdge, double> entryOf)
    {
        var matrix = Matrix<double>.Build.Dense(Size, Size);
        foreach (var edge in Edges)
        {
            var entry = entryOf(edge);
            matrix[edge.First, edge.Second] = matrix[edge.Second, edge.First] = entry;
            matrix[edge.First, edge.First] -= entry;
            matrix[edge.Second, edge.Second] -= entry;
        }

        return matrix;
    }
}
