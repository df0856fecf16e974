using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace ActorSplit;

internal sealed class NuclearNormOperator(OperatorDescription description, int rows, int columns)
    : BuiltInOperator(description, rows * columns)
{
    private readonly double _weight = description.Weight;

    public static OperatorKind Kind { get; } = new(
        "nuclearNorm",
        "weight x the sum of the singular values of x, a matrix stored row after row.",
        [
            OperatorField.Side("rows", "The number of rows of the matrix."),
            OperatorField.Side("columns", "The number of columns of the matrix."),
            OperatorField.Weight,
        ],
        given => new NuclearNormOperator(given, given.Integer("rows"), given.Integer("columns")));

    protected override void Apply(ReadOnlySpan<double> point, double scale, Span<double> result)
    {
        var threshold = scale * _weight;
        if (threshold == 0 || !SpanMath.IsFinite(point))
        {
            point.CopyTo(result);
            return;
        }

        var tall = Tall(point);
        var svd = Decompose(tall);
        var kept = Matrix<double>.Build.DiagonalOfDiagonalVector(svd.S.Map(
            value => value > threshold ? (value - threshold) / value : 0, Zeros.Include));
        var shrunk = tall * svd.VT.TransposeThisAndMultiply(kept * svd.VT);
        (rows >= columns ? shrunk.ToRowMajorArray() : shrunk.ToColumnMajorArray()).CopyTo(result);
    }

    protected override double? Evaluate(ReadOnlySpan<double> point) =>
        SpanMath.IsFinite(point) ? _weight * Decompose(Tall(point)).S.Sum() : double.NaN;

    // R has the same singular values and right vectors, and spares the full left basis, which is the long side squared.
    private static Svd<double> Decompose(Matrix<double> tall) => tall.QR(QRMethod.Thin).R.Svd();

    private Matrix<double> Tall(ReadOnlySpan<double> point)
    {
        var transposed = Matrix<double>.Build.Dense(columns, rows, point.ToArray());
        return rows >= columns ? transposed.Transpose() : transposed;
    }
}
