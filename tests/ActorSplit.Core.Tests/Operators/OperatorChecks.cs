using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Core.Tests;

internal static class OperatorChecks
{
    /// <summary>The resolvent, written into a buffer that holds NaN.</summary>
    public static double[] At(this IOperator resolved, double[] point, double scale = 1)
    {
        var result = Enumerable.Repeat(double.NaN, point.Length).ToArray();
        resolved.Resolve(point, scale, result);
        return result;
    }

    public static Vector<double> AsVector(this double[] entries) => Vector<double>.Build.Dense(entries);

    public static Matrix<double> Rows(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    public static void AssertNear(double[] expected, double[] actual, double tolerance = 1e-13)
    {
        var error = (expected.AsVector() - actual.AsVector()).L2Norm();
        Assert.True(error <= tolerance, $"[{string.Join(", ", actual)}] is off by {error}, which is over {tolerance}.");
    }
}
