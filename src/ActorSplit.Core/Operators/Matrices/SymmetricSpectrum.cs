using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit;

/// <summary>Functions of the eigenvalues of a square matrix that is stored in a vector. Its skew part is dropped.</summary>
internal static class SymmetricSpectrum
{
    /// <summary>
    /// Writes the matrix with the same eigenvectors and mapped, non-negative eigenvalues. It is symmetric to the bit.
    /// </summary>
    public static void Map(ReadOnlySpan<double> point, int size, Func<double, double> map, Span<double> result)
    {
        if (!SpanMath.IsFinite(point))
        {
            result.Fill(double.NaN);
            return;
        }

        var eigen = SymmetricPart(point, size).Evd(Symmetricity.Symmetric);
        var vectors = eigen.EigenVectors.ToColumnMajorArray();
        result.Clear();
        for (var k = 0; k < size; k++)
        {
            var vector = vectors.AsSpan(k * size, size);
            SpanMath.Combine(Math.Sqrt(map(eigen.EigenValues[k].Real)), vector, 0, vector);
            for (var i = 0; i < size; i++)
                SpanMath.AddScaled(vector[i], vector, result.Slice(i * size, size));
        }
    }

    public static IEnumerable<double> Eigenvalues(ReadOnlySpan<double> point, int size) =>
        SpanMath.IsFinite(point)
            ? SymmetricPart(point, size).Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real)
            : [double.NaN];

    public static void ProjectOnSemidefinite(ReadOnlySpan<double> point, int size, Span<double> result) =>
        Map(point, size, value => Math.Max(value, 0), result);

    private static Matrix<double> SymmetricPart(ReadOnlySpan<double> point, int size)
    {
        var matrix = Matrix<double>.Build.Dense(size, size, point.ToArray()) / 2;
        return matrix + matrix.Transpose();
    }
}
