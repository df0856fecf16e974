using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit;

/// <summary>
/// The built-in operators. Each is immutable and thread-safe, and may write its result over its input. Every factory throws
/// <see cref="InputException"/> for a number that is not finite, a negative weight or dimensions that disagree.
/// </summary>
public static partial class Operators
{
    /// <summary>The function 0.</summary>
    public static IOperator Zero() => ZeroOperator.Kind.Create();

    /// <summary>weight/2 x the squared distance to the center.</summary>
    public static IOperator Quadratic(double weight = 1, ScalarOrVector center = default) =>
        QuadraticOperator.Kind.Create(weight, center);

    /// <summary>The operator matrix x + offset. The matrix must be monotone, and need not be symmetric.</summary>
    public static IOperator Affine(Matrix<double> matrix, ScalarOrVector offset = default) =>
        AffineOperator.Kind.Create(matrix, offset);

    /// <summary>weight x the l1 norm of x - center.</summary>
    public static IOperator L1(double weight = 1, ScalarOrVector center = default) => L1Operator.Kind.Create(weight, center);

    /// <summary>weight/2 x the squared norm of A x - b.</summary>
    public static IOperator LeastSquares(DataSet data, double weight = 1) => LeastSquaresOperator.Kind.Create(data, weight);

    /// <summary>The set lower &lt;= x &lt;= upper. A bound may be infinite.</summary>
    public static IOperator Box(ScalarOrVector lower, ScalarOrVector upper) => BoxOperator.Kind.Create(lower, upper);
}
