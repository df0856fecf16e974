using System.Runtime.CompilerServices;
using ActorSplit.Sdp.Dense;

namespace ActorSplit.Design.Search;

/// <summary>
/// The contraction that given multipliers prove, smoothed, with its gradient; one for each thread. In the coordinates (x, v),
/// with a = v + D x and the last v dropped, let N be the squared norm and Q = shift N - (next N) - (the classes' terms). While Q
/// is positive definite, tau = shift - 1 / k is proven, where k is the top eigenvalue of N against Q. The value is the logarithm
/// of a Schatten norm of those eigenvalues. It costs a few products of order n; solving for the best multipliers costs hundreds.
/// </summary>
internal sealed class RateKernel(int n, ContractionForm form)
{
    private readonly DenseMatrix _q = new(2 * n - 1, 2 * n - 1), _b = new(2 * n, n - 1);
    private readonly DenseMatrix _norm = new(n - 1, n - 1), _normB = new(n - 1, n - 1), _k = new(n - 1, n - 1);
    private readonly DenseMatrix _power = new(n - 1, n - 1), _small = new(n - 1, n - 1), _square = new(n, n);
    private readonly DenseMatrix _a = new(n, n - 1), _xh = new(n, n - 1), _ah = new(n, n - 1);

    /// <summary>In: L - I.</summary>
    public DenseMatrix D { get; } = new(n, n);

    /// <summary>In: gamma W.</summary>
    public DenseMatrix V { get; } = new(n, n);

    /// <summary>In: for each resolvent, the summed Xx, Xa and Aa of its terms.</summary>
    public DenseMatrix Terms { get; } = new(n, 3);

    public DenseMatrix ByD { get; } = new(n, n);

    public DenseMatrix ByV { get; } = new(n, n);

    public DenseMatrix ByTerms { get; } = new(n, 3);

    /// <summary>Shift - tau at the last point that was evaluated.</summary>
    public double Margin() => 1 / Eigenvalues.At(_k, n - 2);

    /// <summary>The value at the Schatten exponent 2^<paramref name="sharpness"/>, or infinity where nothing is proven.</summary>
    [MethodImpl(Kernel.Hot)]
    public double Evaluate(int sharpness, double shift)
    {
        if (!SetNorm() || !FactorQ(shift))
            return double.PositiveInfinity;

        // B is the last columns of the inverse factor, so that B'QB = I; a last row restores the dropped v.
        _b.Clear();
        for (var i = 2 * n - 2; i >= 0; i--)
        {
            if (i >= n)
                _b[i, i - n] = 1;
            if (i < 2 * n - 2)
                Vectors.AddRows(_b.Row(i), -1, _b.Slice(i + 1, 0, 2 * n - 2 - i, n - 1), in _q[i, i + 1]);
            Vectors.Scale(_b.Row(i), 1 / _q[i, i], _b.Row(i));
            if (i >= n)
                Vectors.Add(_b.Row(2 * n - 1), -1, _b.Row(i));
        }

        Products.Multiply(_normB, _norm, _b.Slice(n, 0, n - 1, n - 1));
        Products.Multiply(_k, _b.Slice(n, 0, n - 1, n - 1), _normB, ProductForm.TransposeLeft);
        var value = Normalise(_k, _power);
        for (var squaring = 1; squaring <= sharpness; squaring++)
        {
            Products.Multiply(_small, _power, _power);
            value += Normalise(_small, _power) / (1 << squaring);
        }

        return double.IsNaN(value) ? double.PositiveInfinity : value;
    }

    /// <summary>Sets the three gradients at the last point that was evaluated.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Differentiate()
    {
        DenseMatrix x = _b.Slice(0, 0, n, n - 1), v = _b.Slice(n, 0, n, n - 1);
        v.CopyTo(_a);
        Products.Add(_a, 1, D, x);
        Products.Multiply(_xh, x, _power);
        Products.Multiply(_ah, _a, _power);
        for (var i = 0; i < n; i++)
        {
            ByTerms[i, 0] = Vectors.Dot(_xh.Row(i), x.Row(i));
            ByTerms[i, 1] = 2 * Vectors.Dot(_xh.Row(i), _a.Row(i));
            ByTerms[i, 2] = Vectors.Dot(_ah.Row(i), _a.Row(i));
            Vectors.Scale(_a.Row(i), 2 * Terms[i, 2], _a.Row(i));
            Vectors.Add(_a.Row(i), 2 * Terms[i, 1], x.Row(i));
        }

        Products.Multiply(ByD, _a, _xh, ProductForm.TransposeRight);
        if (form == ContractionForm.V)
        {
            _a.Clear();
            _a.Add(-2, v);
            Products.Add(_a, 2, V, x);
            Products.Multiply(ByV, _a, _xh, ProductForm.TransposeRight);
            return;
        }

        Products.Multiply(ByV, x, _xh, ProductForm.TransposeRight);
        for (var i = 1; i < n - 1; i++)
            _q.Row(n + i).Slice(n, i).Clear();
        Products.Multiply(_small, _q.Slice(n, n, n - 1, n - 1), _power, ProductForm.TransposeLeft);
        Products.Add(ByV.Slice(0, 0, n - 1, n - 1), -1, _small, _normB, ProductForm.TransposeRight);
    }

    /// <summary>Scales to a trace of 1, and returns the logarithm of the trace.</summary>
    [MethodImpl(Kernel.Hot)]
    private static double Normalise(DenseMatrix source, DenseMatrix target)
    {
        var trace = 0.0;
        for (var i = 0; i < source.Rows; i++)
            trace += source[i, i];
        target.Clear();
        target.Add(1 / trace, source);
        return Math.Log(trace);
    }

    /// <summary>In z the squared norm is v'V^+ v, which is the inverse of V without its last row and column.</summary>
    private bool SetNorm()
    {
        V.Slice(0, 0, n - 1, n - 1).CopyTo(_small);
        if (!Cholesky.TryFactor(_small))
            return false;

        if (form == ContractionForm.Z)
        {
            Cholesky.Invert(_small, _norm, _power);
            return true;
        }

        for (var i = 0; i < n - 1; i++)
            _norm.Row(i).Fill(1);
        _norm.AddToDiagonal(1);
        return true;
    }

    /// <summary>In z the shift is always 1.</summary>
    [MethodImpl(Kernel.Hot)]
    private bool FactorQ(double shift)
    {
        for (var i = 0; i < n; i++)
        {
            Vectors.Scale(_square.Row(i), -Terms[i, 2], D.Row(i));
            _square[i, i] -= Terms[i, 1];
        }

        var xx = _q.Slice(0, 0, n, n);
        Products.Multiply(xx, D, _square, ProductForm.TransposeLeft);
        if (form == ContractionForm.V)
            Products.Add(xx, -1, V, V);
        else
            xx.Add(-1, V);

        for (var i = 0; i < n; i++)
        {
            var row = _q.Row(i);
            Vectors.Add(row[..n], -Terms[i, 1], D.Row(i));
            row[i] -= Terms[i, 0];
            var last = Cross(i, n - 1);
            for (var j = 0; j < n - 1; j++)
                row[n + j] = Cross(i, j) - last;
        }

        for (var i = 0; i < n - 1; i++)
        {
            _q.Row(n + i)[n..].Fill(shift - 1 - Terms[n - 1, 2]);
            _q[n + i, n + i] += shift - 1 - Terms[i, 2];
        }

        return Cholesky.TryFactor(_q);
    }

    /// <summary>The entry of Q for x_i and v_j.</summary>
    [MethodImpl(Kernel.Inline)]
    private double Cross(int i, int j) => _square[j, i] + (form == ContractionForm.V ? V[i, j] : i == j ? 1 : 0);
}
