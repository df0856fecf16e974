using BenchmarkDotNet.Attributes;

namespace ActorSplit.Benchmarks.Kernels;

/// <summary>The iteration's weighted sum beside a plain copy, on one core, over vectors too large for any cache.</summary>
public class VectorKernel
{
    private const int Length = 16_000_000;
    private const double Gigabytes = 1e-9 * sizeof(double) * Length;

    private readonly double[][] _vectors = [.. Enumerable.Range(1, 3).Select(
        value => Enumerable.Repeat((double)value, Length).ToArray())];

    [Benchmark, Work(2 * Gigabytes, "GB")]
    public void Copy() => _vectors[1].CopyTo(_vectors[0], 0);

    /// <summary>The update of v in a two-block design: three vectors read and one written.</summary>
    [Benchmark, Work(4 * Gigabytes, "GB")]
    public void Update() => WeightedSum.Into(_vectors[0], _vectors, [1, -1.8, 1.2]);
}
