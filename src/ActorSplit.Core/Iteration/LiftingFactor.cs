using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit;

/// <summary>Section 3.1's three ways to a matrix M with M' M = W, as sparse rows.</summary>
internal static class LiftingFactor
{
    /// <summary>A dense M costs n^3 numbers over all resolvents.</summary>
    private const int MostForEigen = 300;

    public static List<Dictionary<int, double>> RowsOf(SplittingDesign design, Lifting lifting) => lifting switch
    {
        Lifting.Edges => FromEdges(design),
        Lifting.Cholesky => FromCholesky(design),
        Lifting.Eigen => FromEigenvectors(design),
        _ => throw new ArgumentOutOfRangeException(nameof(lifting), lifting, "Iteration (12) has no M."),
    };

    private static List<Dictionary<int, double>> FromEdges(SplittingDesign design)
    {
        if (design.Edges.FirstOrDefault(edge => edge.W > 0) is { W: > 0 } positive)
        {
            throw new InputException(
                "lifting",
                $"W is positive in row {positive.First + 1}, column {positive.Second + 1}, so it has no factor by edges",
                "Use \"cholesky\"");
        }

        return
        [
            .. design.Edges.Where(edge => edge.W != 0)
                .Select(
                    edge =>
                        new Dictionary<int, double> { [edge.First] = -Math.Sqrt(-edge.W), [edge.Second] = Math.Sqrt(-edge.W) }),
        ];
    }

    /// <summary>
    /// Eliminates a resolvent of least degree each time. What remains is again a Laplacian, which gives its diagonal.
    /// </summary>
    private static List<Dictionary<int, double>> FromCholesky(SplittingDesign design)
    {
        var remaining = Enumerable.Range(0, design.Size).ToDictionary(node => node, _ => new Dictionary<int, double>());
        foreach (var edge in design.Edges.Where(edge => edge.W != 0))
            remaining[edge.First][edge.Second] = remaining[edge.Second][edge.First] = edge.W;

        var rows = new List<Dictionary<int, double>>();
        while (remaining.Count > 1)
        {
            var (pivot, entries) = remaining.MinBy(node => node.Value.Count);
            remaining.Remove(pivot);
            var root = Math.Sqrt(-entries.Values.Sum());
            var row = entries.ToDictionary(entry => entry.Key, entry => entry.Value / root);
            foreach (var (first, weight) in row)
            {
                remaining[first].Remove(pivot);
                foreach (var (second, other) in row.Where(entry => entry.Key != first))
                    remaining[first][second] = remaining[first].GetValueOrDefault(second) - (weight * other);
            }

            row[pivot] = root;
            rows.Add(row);
        }

        return rows;
    }

    private static List<Dictionary<int, double>> FromEigenvectors(SplittingDesign design)
    {
        if (design.Size > MostForEigen)
        {
            throw new InputException(
                "lifting", $"a dense M is limited to {MostForEigen} resolvents", "Use \"cholesky\", which gives the same x");
        }

        var spectrum = design.W.Evd(Symmetricity.Symmetric);
        return
        [
            .. Enumerable.Range(1, design.Size - 1).Select(index => spectrum.EigenVectors.Column(index).EnumerateIndexed()
                .ToDictionary(entry => entry.Item1, entry => entry.Item2 * Math.Sqrt(spectrum.EigenValues[index].Real))),
        ];
    }
}
