namespace ActorSplit;

/// <summary>An orthonormal basis for the rows of a matrix, which may depend on one another.</summary>
/// <param name="Vectors">The basis, one vector to a row.</param>
/// <param name="Sources">For each vector, the row that brought it in. That row is orthogonal to every later vector.</param>
internal sealed record RowBasis(RowMatrix Vectors, int[] Sources)
{
    private const double Dependent = 1e-13;

    public static RowBasis Of(RowMatrix matrix)
    {
        var length = matrix.ColumnCount;
        var vectors = new double[Math.Min(matrix.RowCount, length) * length];
        var sources = new List<int>();
        for (var row = 0; row < matrix.RowCount && sources.Count < length; row++)
        {
            var next = vectors.AsSpan(sources.Count * length, length);
            matrix.Row(row).CopyTo(next);

            // One pass of Gram-Schmidt loses orthogonality on nearly dependent rows; two do not.
            for (var step = 0; step < 2 * sources.Count; step++)
            {
                var known = vectors.AsSpan(step % sources.Count * length, length);
                SpanMath.AddScaled(-SpanMath.Dot(known, next), known, next);
            }

            var norm = SpanMath.Norm(next);
            if (norm > Dependent * SpanMath.Norm(matrix.Row(row)))
            {
                SpanMath.Combine(1 / norm, next, 0, next);
                sources.Add(row);
            }
        }

        return new RowBasis(new RowMatrix(vectors.AsMemory(0, sources.Count * length), length), [.. sources]);
    }
}
