using static System.FormattableString;

namespace ActorSplit;

/// <summary>
/// Minimises |x - p|^2 / 2 + c x the sum of a loss of a_i.x by Newton's method, until rounding ends all progress. The line search
/// is nearly exact and reads only derivatives, so it steps over the corners of a piecewise quadratic and stays sharp where
/// differences of values would be noise.
/// </summary>
internal readonly ref struct RowLossProblem(RowMatrix a, double[] rowNorms, ReadOnlySpan<double> p, double c)
{
    private const int MostSteps = 2000;
    private const int MostTrials = 100;
    private const double LineTolerance = 1e-3;
    private readonly ReadOnlySpan<double> _p = p;

    public RowMatrix Rows => a;

    public double Factor => c;

    public ReadOnlySpan<double> RowNorms => rowNorms;

    /// <summary>The magnitude against which rounding in x is judged.</summary>
    public double SizeNear(ReadOnlySpan<double> x) => SpanMath.Norm(x) + SpanMath.Norm(_p);

    /// <summary>Moves x from a first guess to the minimiser.</summary>
    public void Minimise<TLoss>(TLoss loss, Span<double> x)
        where TLoss : IRowLoss, allows ref struct
    {
        using Scratch u = new(rowNorms.Length), du = new(rowNorms.Length);
        using Scratch gradient = new(x.Length), dx = new(x.Length), hessian = new(x.Length * x.Length);
        var lastLength = double.PositiveInfinity;
        for (var step = 0; step < MostSteps; step++)
        {
            a.Multiply(x, u.Span);
            var noise = Linearise(loss, x, u.Span, gradient.Span, hessian.Span);
            ShiftedCholesky.Factor(hessian.Span, x.Length);
            SpanMath.Combine(-1, gradient.Span, 0, dx.Span);
            ShiftedCholesky.Solve(hessian.Span, dx.Span);

            var length = SpanMath.Norm(dx.Span);
            var descent = SpanMath.Dot(gradient.Span, dx.Span);
            var atNoise = SpanMath.Norm(gradient.Span) <= noise;
            if (!double.IsFinite(descent) || (atNoise && length <= 64 * SpanMath.Epsilon * SizeNear(x)))
            {
                SpanMath.AddScaled(double.IsFinite(descent) ? 1 : double.NaN, dx.Span, x);
                return;
            }

            if (atNoise && length > lastLength / 2)
                return;

            lastLength = atNoise ? length : double.PositiveInfinity;
            a.Multiply(dx.Span, du.Span);
            SpanMath.Combine(1, x, -1, _p, gradient.Span);
            var line = (descent, SpanMath.Dot(gradient.Span, dx.Span), length * length);
            SpanMath.AddScaled(Search(loss, u.Span, du.Span, line), dx.Span, x);
        }

        throw new SolverException(Invariant(
            $"The resolvent of a loss on data did not converge in {MostSteps} Newton steps. Standardise the features, or lower the scale."));
    }

    /// <summary>Writes the gradient and the lower triangle of the Hessian less I, and returns the gradient's rounding error.</summary>
    private double Linearise<TLoss>(TLoss loss, ReadOnlySpan<double> x, ReadOnlySpan<double> u, Span<double> gradient, Span<double> hessian)
        where TLoss : IRowLoss, allows ref struct
    {
        SpanMath.Combine(1, x, -1, _p, gradient);
        hessian.Clear();
        var norm = SpanMath.Norm(x);
        var magnitude = SizeNear(x);
        for (var i = 0; i < u.Length; i++)
        {
            var (slope, curvature) = loss.At(i, u[i]);
            if (slope == 0 && curvature == 0)
                continue;

            var row = a.Row(i);
            SpanMath.AddScaled(c * slope, row, gradient);
            magnitude += c * rowNorms[i] * (Math.Abs(slope) + (curvature * rowNorms[i] * norm));
            for (var j = 0; curvature > 0 && j < row.Length; j++)
            {
                if (row[j] != 0)
                    SpanMath.AddScaled(c * curvature * row[j], row[..(j + 1)], hessian.Slice(j * row.Length, j + 1));
            }
        }

        return 8 * SpanMath.Epsilon * magnitude;
    }

    /// <summary>Finds where the derivative along the line is 0, by Newton's method inside a shrinking bracket.</summary>
    private double Search<TLoss>(
        TLoss loss, ReadOnlySpan<double> u, ReadOnlySpan<double> du, (double Descent, double Pull, double SquaredLength) line)
        where TLoss : IRowLoss, allows ref struct
    {
        double low = 0, high = double.PositiveInfinity, t = 1, lastMove = double.PositiveInfinity;
        for (var trial = 0; trial < MostTrials; trial++)
        {
            double first = line.Pull + (t * line.SquaredLength), second = line.SquaredLength;
            for (var i = 0; i < u.Length; i++)
            {
                var (slope, curvature) = loss.At(i, u[i] + (t * du[i]));
                first += c * slope * du[i];
                second += c * curvature * du[i] * du[i];
            }

            (low, high) = first < 0 ? (t, high) : (low, t);
            if (Math.Abs(first) <= LineTolerance * Math.Min(-line.Descent, t * second) || high - low <= 4 * SpanMath.Epsilon * t)
                break;

            var next = t - (first / second);
            if (!(next > low && next < high && Math.Abs(next - t) < lastMove / 2))
                next = double.IsInfinity(high) ? 2 * t : low == 0 ? high / 8 : Math.Sqrt(low * high);
            (lastMove, t) = (Math.Abs(next - t), next);
        }

        return t;
    }
}
