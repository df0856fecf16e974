using System.Collections.Immutable;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace ActorSplit;

/// <summary>The constraints of (13), each refused with its number and the size of the violation.</summary>
internal static class DesignRules
{
    /// <summary>Admits matrices printed to eight decimals. A looser Z 1 = 0 would visibly move the solution.</summary>
    public const double Tolerance = 1e-7;

    private const double LeastConnectivity = 1e-10;
    private const string Repair = "Correct the entries, or set \"repair\": true if they are only rounded";

    public static ImmutableArray<DesignEdge> Normalise(int size, IEnumerable<DesignEdge> edges)
    {
        if (size < 2)
            throw new InputException("z", "a design needs at least two resolvents", "Add a resolvent");

        var list = new List<DesignEdge>();
        var isSorted = true;
        foreach (var (i, j, z, w) in edges)
        {
            if (i == j || (uint)i >= size || (uint)j >= size)
            {
                throw new InputException(
                    "edges", Invariant($"{i + 1}-{j + 1} is no pair of resolvents"), $"Use two numbers from 1 to {size}");
            }

            if (!double.IsFinite(z) || !double.IsFinite(w))
                throw new InputException("edges", $"the weights of {i + 1}-{j + 1} are not finite", "Give finite numbers");
            if (z == 0 && w == 0)
                continue;

            // Adding zero turns -0 into 0.
            list.Add(new DesignEdge(Math.Min(i, j), Math.Max(i, j), z + 0.0, w + 0.0));
            isSorted &= list.Count == 1 || Compare(list[^2], list[^1]) < 0;
        }

        if (!isSorted)
            SortDistinct(list);
        return [.. list];
    }

    public static int[] PositionsOf(int size, ImmutableArray<int> order)
    {
        var positions = new int[size];
        if (!order.Order().SequenceEqual(Enumerable.Range(0, size)))
        {
            throw new InputException(
                "order", $"it is not an ordering of the {size} resolvents", "List each resolvent exactly once");
        }

        for (var position = 0; position < size; position++)
            positions[order[position]] = position;
        return positions;
    }

    public static void CheckMatrices(Matrix<double> z, Matrix<double> w)
    {
        var size = z.RowCount;
        foreach (var (name, matrix) in new[] { ("z", z), ("w", w) })
        {
            if (matrix.RowCount != size || matrix.ColumnCount != size || size == 0)
            {
                throw new InputException(
                    name, $"it is {matrix.RowCount} x {matrix.ColumnCount}", "Give z and w one row and column per resolvent");
            }

            foreach (var (row, column, entry) in matrix.EnumerateIndexed())
            {
                if (!double.IsFinite(entry))
                    throw new InputException(name, $"row {row + 1}, column {column + 1} is not finite", "Give finite numbers");
                if (Math.Abs(entry - matrix[column, row]) is > Tolerance and var gap)
                    throw Fails(name, "(13i), symmetry", gap, $" at row {row + 1}, column {column + 1}");
            }
        }

        RequireZero("w", "(13b), W 1 = 0", w.RowSums());
        RequireZero("z", "(13f), a constant diagonal", z.Diagonal() - z[0, 0]);
    }

    public static void CheckLinear(SplittingDesign design)
    {
        if (design.Diagonal is not (> 0 and < 4))
        {
            throw new InputException(
                "z", Invariant($"(13g) fails: the diagonal is {design.Diagonal}, not between 0 and 4"),
                "Scale z and w to a diagonal of 2");
        }

        var rowSums = new double[design.Size];
        Array.Fill(rowSums, design.Diagonal);
        foreach (var edge in design.Edges)
        {
            rowSums[edge.First] += edge.Z;
            rowSums[edge.Second] += edge.Z;
        }

        RequireZero("z", "(13e), Z 1 = 0", rowSums);
    }

    public static void CheckSpectral(SplittingDesign design)
    {
        var apart = Array.IndexOf(Hops.AlongW(design).From(0), Hops.Unreachable);
        if (apart >= 0)
        {
            throw new InputException(
                "w", $"(13c) fails: lambda_2(W) is 0, as no edges of W lead from resolvent 1 to {apart + 1}",
                "Connect the graph of W");
        }

        // By Theorem 6 Laplacians with non-negative weights need no eigenvalues, so large sparse designs stay sparse.
        if (design.Edges.Any(edge => edge.W > 0) && LeastEigenvalue(design.W) is < LeastConnectivity and var fiedler)
            throw Fails("w", "(13c), lambda_2(W) > 0", Math.Abs(fiedler), "");
        if (design.Edges.Any(edge => edge.Z > edge.W)
            && LeastEigenvalue(design.Laplacian(edge => edge.Z - edge.W)) is < -Tolerance and var least)
        {
            throw Fails("z", "(13d), Z - W positive semidefinite", -least, "");
        }
    }

    /// <summary>The least eigenvalue on the complement of 1, or 1 if that is less.</summary>
    private static double LeastEigenvalue(Matrix<double> laplacian) =>
        (laplacian + (1.0 / laplacian.RowCount)).Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);

    private static void RequireZero(string name, string constraint, IList<double> rows)
    {
        var worst = Enumerable.Range(0, rows.Count).MaxBy(row => Math.Abs(rows[row]));
        if (Math.Abs(rows[worst]) > Tolerance)
            throw Fails(name, constraint, Math.Abs(rows[worst]), $" in row {worst + 1}");
    }

    private static InputException Fails(string name, string constraint, double amount, string where) =>
        new(name, Invariant($"{constraint}, fails by {amount:G3}{where}"), Repair);

    private static void SortDistinct(List<DesignEdge> edges)
    {
        edges.Sort(Compare);
        for (var index = 1; index < edges.Count; index++)
        {
            if (Compare(edges[index - 1], edges[index]) == 0)
            {
                throw new InputException(
                    "edges", $"{edges[index].First + 1}-{edges[index].Second + 1} is listed twice", "List each pair once");
            }
        }
    }

    private static int Compare(DesignEdge left, DesignEdge right) =>
        left.First != right.First ? left.First - right.First : left.Second - right.Second;
}
