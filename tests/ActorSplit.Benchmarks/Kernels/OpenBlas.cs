using System.Runtime.InteropServices;

namespace ActorSplit.Benchmarks.Kernels;

/// <summary>The two routines of the system's OpenBLAS that our dense kernels are measured beside.</summary>
internal static partial class OpenBlas
{
    private const string Library = "libopenblas.so.0";
    private const int RowMajor = 101;
    private const int NoTranspose = 111;

    /// <summary>OpenBLAS reads the C environment as it loads, which .NET's own setter does not change.</summary>
    public static void Configure(string name, string value) => SetEnvironment(name, value, overwrite: 1);

    public static void Multiply(int n, double[] a, double[] b, double[] c) =>
        Gemm(RowMajor, NoTranspose, NoTranspose, n, n, n, 1, a, n, b, n, 0, c, n);

    public static bool TryFactor(int n, double[] matrix)
    {
        Potrf("L", in n, matrix, in n, out var info);
        return info == 0;
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial void SetEnvironment(string name, string value, int overwrite);

    [LibraryImport(Library, EntryPoint = "cblas_dgemm")]
    private static partial void Gemm(
        int layout, int transposeA, int transposeB, int m, int n, int k, double alpha, [In] double[] a, int strideA,
        [In] double[] b, int strideB, double beta, [Out] double[] c, int strideC);

    [LibraryImport(Library, EntryPoint = "dpotrf_", StringMarshalling = StringMarshalling.Utf8)]
    private static partial void Potrf(string triangle, in int n, [In, Out] double[] matrix, in int stride, out int info);
}
