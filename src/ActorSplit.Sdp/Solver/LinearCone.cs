using System.Runtime.CompilerServices;
using ActorSplit.Sdp.Dense;
using ActorSplit.Sdp.Model;

namespace ActorSplit.Sdp.Solver;

/// <summary>The state of all the linear inequalities: a diagonal block.</summary>
internal sealed class LinearCone(LinearRow[] rows) : ICone
{
    private readonly double[] _s = new double[rows.Length], _ds = new double[rows.Length];
    private readonly double[] _dx = new double[rows.Length], _residual = new double[rows.Length];

    public int Degree => rows.Length;

    public DenseMatrix Multiplier { get; } = new(1, rows.Length);

    private Span<double> X => Multiplier.Row(0);

    public void AddSquaredNorms(Span<double> target)
    {
        foreach (var ((indices, values), _) in rows)
        {
            for (var k = 0; k < indices.Length; k++)
                target[indices[k]] += values[k] * values[k];
        }
    }

    public double NormAt(ReadOnlySpan<double> y)
    {
        Evaluate(y);
        return Vectors.Norm(_residual);
    }

    public void Start(double slack, double multiplier)
    {
        Array.Fill(_s, slack);
        X.Fill(multiplier);
    }

    public ConeMeasures Measure(ReadOnlySpan<double> y, Span<double> adjoint)
    {
        Evaluate(y);
        Vectors.Add(_residual, -1, _s);
        AddAdjoint(adjoint, X);
        var constantProduct = 0.0;
        for (var r = 0; r < rows.Length; r++)
            constantProduct += rows[r].Constant * X[r];
        return new ConeMeasures(Vectors.Dot(_residual, _residual), Vectors.Dot(_s, X), constantProduct);
    }

    [MethodImpl(Kernel.Hot)]
    public void AddSchur(DenseMatrix schur)
    {
        for (var r = 0; r < rows.Length; r++)
        {
            var (indices, values) = rows[r].Coefficients;
            for (var i = 0; i < indices.Length; i++)
            {
                var row = schur.Row(indices[i]);
                var weight = X[r] / _s[r] * values[i];
                for (var j = i; j < indices.Length; j++)
                    row[indices[j]] += weight * values[j];
            }
        }
    }

    public void BeginPredictor()
    {
        _residual.CopyTo(_ds, 0);
        for (var r = 0; r < rows.Length; r++)
            _dx[r] = -X[r] * (1 + _ds[r] / _s[r]);
    }

    public void BeginCorrector(double target)
    {
        for (var r = 0; r < rows.Length; r++)
            _dx[r] += (target - _dx[r] * _ds[r]) / _s[r];
    }

    public void AddDirectionAdjoint(Span<double> target) => AddAdjoint(target, _dx);

    public void Extend(ReadOnlySpan<double> change)
    {
        for (var r = 0; r < rows.Length; r++)
        {
            var moved = rows[r].Coefficients.Dot(change);
            _ds[r] += moved;
            _dx[r] -= X[r] * moved / _s[r];
        }
    }

    public StepLengths LongestSteps(double accuracy) => new(LongestStep(_s, _ds), LongestStep(X, _dx));

    public double ComplementarityAfter(StepLengths steps)
    {
        var sum = 0.0;
        for (var r = 0; r < rows.Length; r++)
            sum += (_s[r] + steps.Slack * _ds[r]) * (X[r] + steps.Multiplier * _dx[r]);
        return sum;
    }

    public bool AdmitsSlackStep(double step) => step < LongestStep(_s, _ds);

    public bool AdmitsMultiplierStep(double step) => step < LongestStep(X, _dx);

    public void Move(StepLengths steps)
    {
        Vectors.Add(_s, steps.Slack, _ds);
        Vectors.Add(X, steps.Multiplier, _dx);
    }

    private static double LongestStep(ReadOnlySpan<double> point, ReadOnlySpan<double> direction)
    {
        var step = double.PositiveInfinity;
        for (var r = 0; r < point.Length; r++)
        {
            if (direction[r] < 0)
                step = Math.Min(step, -point[r] / direction[r]);
        }

        return step;
    }

    private void Evaluate(ReadOnlySpan<double> y)
    {
        for (var r = 0; r < rows.Length; r++)
            _residual[r] = rows[r].Constant + rows[r].Coefficients.Dot(y);
    }

    private void AddAdjoint(Span<double> target, ReadOnlySpan<double> weights)
    {
        for (var r = 0; r < rows.Length; r++)
            rows[r].Coefficients.AddTo(target, weights[r]);
    }
}
