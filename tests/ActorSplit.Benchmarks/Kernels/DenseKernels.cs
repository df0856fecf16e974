using ActorSplit.Sdp.Dense;
using BenchmarkDotNet.Attributes;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Benchmarks.Kernels;

/// <summary>The solver's matrix product and Cholesky factorisation beside OpenBLAS's, both on every core.</summary>
public class DenseKernels
{
    private const int Order = 2000;
    private const double Cube = 1e-9 * Order * Order * Order;

    private readonly DenseMatrix _matrix;
    private readonly DenseMatrix _result = new(Order, Order);
    private readonly double[] _entries;
    private readonly double[] _resultEntries = new double[Order * Order];

    public DenseKernels()
    {
        var definite = Matrix<double>.Build.Dense(Order, Order, (row, column) => row == column ? Order : Math.Sin(row + column));
        (_matrix, _entries) = (DenseMatrix.From(definite), definite.ToRowMajorArray());
    }

    [Benchmark, Work(2 * Cube, "GFLOP")]
    public void OurProduct() => Products.Multiply(_result, _matrix, _matrix);

    [Benchmark, Work(2 * Cube, "GFLOP")]
    public void OpenBlasProduct() => OpenBlas.Multiply(Order, _entries, _entries, _resultEntries);

    [Benchmark, Work(Cube / 3, "GFLOP")]
    public bool OurCholesky()
    {
        _matrix.CopyTo(_result);
        return Cholesky.TryFactor(_result);
    }

    [Benchmark, Work(Cube / 3, "GFLOP")]
    public bool OpenBlasCholesky()
    {
        _entries.CopyTo(_resultEntries, 0);
        return OpenBlas.TryFactor(Order, _resultEntries);
    }
}
