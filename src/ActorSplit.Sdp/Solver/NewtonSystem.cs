using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Solver;

/// <summary>The Schur complement equations, which find the dy that makes A*(X + dX) equal the costs.</summary>
internal sealed class NewtonSystem(ICone[] cones, EqualityBasis equalities, int variables)
{
    private const double FirstShift = 1e-15;
    private const double LastShift = 1e-6;
    private const int MaxRefinements = 4;

    private readonly DenseMatrix _schur = new(variables, variables);
    private readonly double[] _error = new double[variables];
    private double _shift;

    /// <summary>The direction dy.</summary>
    public double[] Direction { get; } = new double[variables];

    /// <summary>
    /// Assembles and factors the Schur complement. It is singular when constraint matrices are dependent, and becomes so by
    /// rounding near a degenerate solution; its diagonal is then raised slightly, and refinement makes up for the change.
    /// </summary>
    public bool TryFactor(CancellationToken cancellation)
    {
        for (; _shift <= LastShift; _shift = Math.Max(FirstShift, 10 * _shift))
        {
            for (var i = 0; i < variables; i++)
                _schur.Row(i)[i..].Clear();
            foreach (var cone in cones)
            {
                cancellation.ThrowIfCancellationRequested();
                cone.AddSchur(_schur);
            }

            for (var i = 0; i < variables; i++)
                _error[i] = _schur[i, i];
            equalities.Reduce(_schur);
            for (var i = 0; i < variables; i++)
                _schur[i, i] += _shift * (Math.Max(_error[i], _schur[i, i]) is > 0 and var size ? size : 1);
            if (Cholesky.TryFactor(_schur, cancellation))
                return true;
        }

        return false;
    }

    /// <summary>Finds the direction that aims at zero complementarity, given A*(X) - c.</summary>
    public void Predict(ReadOnlySpan<double> excess)
    {
        Array.Clear(Direction);
        foreach (var cone in cones)
            cone.BeginPredictor();
        MeasureError(excess);
        RemoveError();
    }

    /// <summary>Turns the predictor into the direction that aims at a target complementarity, and refines it.</summary>
    public void Correct(ReadOnlySpan<double> excess, double target, double acceptableError)
    {
        foreach (var cone in cones)
            cone.BeginCorrector(target);
        MeasureError(excess);
        RemoveError();

        var previous = double.PositiveInfinity;
        for (var round = 0; round < MaxRefinements; round++)
        {
            var error = MeasureError(excess);
            if (!(error > acceptableError && error < 0.9 * previous))
                return;
            RemoveError();
            previous = error;
        }
    }

    private double MeasureError(ReadOnlySpan<double> excess)
    {
        excess.CopyTo(_error);
        foreach (var cone in cones)
            cone.AddDirectionAdjoint(_error);
        equalities.Reduce(_error);
        return Vectors.Norm(_error);
    }

    private void RemoveError()
    {
        Cholesky.Solve(_schur, _error);
        equalities.Complete(_error);
        Vectors.Add(Direction, 1, _error);
        foreach (var cone in cones)
            cone.Extend(_error);
    }
}
