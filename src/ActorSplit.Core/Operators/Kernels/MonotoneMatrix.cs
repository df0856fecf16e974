using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace ActorSplit;

/// <summary>Checks that x'Mx is never negative.</summary>
internal static class MonotoneMatrix
{
    /// <summary>How far below 0 an eigenvalue may lie, relative to the largest entry, and still count as rounding.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>Returns (M + M')/2, or refuses a matrix that is not square or not monotone.</summary>
    /// <param name="matrix">The field <c>matrix</c>.</param>
    /// <param name="failure">What a negative eigenvalue means to the user.</param>
    public static RowMatrix SymmetricPart(Matrix<double> matrix, string failure)
    {
        if (matrix.RowCount != matrix.ColumnCount)
        {
            throw new InputException(
                "matrix", Invariant($"it has {matrix.RowCount} rows and {matrix.ColumnCount} columns"), "Give a square matrix");
        }

        var symmetric = RowMatrix.Of((matrix + matrix.Transpose()) / 2);
        var slack = Tolerance * Math.Abs(TensorPrimitives.MaxMagnitude<double>(matrix.ToColumnMajorArray()));
        if (slack == 0 || !HasNegativePivot(symmetric, slack))
            return symmetric;

        var least = symmetric.EigenvalueRange().Least;
        return least >= -slack ? symmetric : throw new InputException(
            "matrix",
            Invariant($"{failure}: the symmetric part of the matrix has the eigenvalue {least:G6}"),
            Invariant($"Check the signs, or add at least {-least:G6} to the diagonal"));
    }

    // A factorisation costs a tenth of the eigenvalues, which only a refusal needs.
    private static bool HasNegativePivot(RowMatrix symmetric, double slack)
    {
        var scaled = new double[symmetric.Entries.Length];
        SpanMath.Combine(1 / slack, symmetric.Entries, 0, scaled);
        return !ShiftedCholesky.Factor(scaled, symmetric.ColumnCount);
    }
}
