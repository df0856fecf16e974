using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Solver;

/// <summary>
/// The Schur complement equations, which find the dy that makes A*(dX) cancel the excess of A*(X) over the costs.
/// </summary>
internal sealed class NewtonSystem(ICone[] cones, EqualityBasis equalities, int variables)
{
    private const double FirstShift = 1e-15;
    private const double LastShift = 1e-6;
    private const int MaxRefinements = 10;
    private const int MaxMisses = 4;

    private readonly DenseMatrix _schur = new(variables, variables);
    private readonly double[] _error = new double[variables], _change = new double[variables];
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

    /// <summary>Finds the direction that aims at zero complementarity.</summary>
    public void Predict(ReadOnlySpan<double> excess)
    {
        Array.Clear(Direction);
        foreach (var cone in cones)
            cone.BeginPredictor();
        RemoveError(excess);
    }

    /// <summary>Turns the predictor into the direction that aims at a target complementarity.</summary>
    public void Correct(ReadOnlySpan<double> excess, double target, double acceptableError)
    {
        foreach (var cone in cones)
            cone.BeginCorrector(target);
        RemoveError(excess);
        if (MeasureError(excess) > acceptableError)
            Refine(excess, acceptableError);
    }

    /// <summary>
    /// Conjugate gradients on the error that dX really has, with the factor as preconditioner. Keeps the best direction.
    /// </summary>
    private void Refine(ReadOnlySpan<double> excess, double acceptableError)
    {
        double[] residual = [.. _error], search = new double[variables], best = [.. Direction], solution = [.. Direction];
        double least = Vectors.Norm(residual), previous = double.PositiveInfinity;
        for (int round = 0, misses = 0; round < MaxRefinements && misses < MaxMisses && least > acceptableError; round++)
        {
            Solve(residual);
            var product = Vectors.Dot(residual, _change);
            Vectors.Scale(search, product / previous, search);
            Vectors.Add(search, 1, _change);
            previous = product;

            // Moving to the solution plus the search direction shows what that direction does to the error.
            Vectors.Add(solution, 1, search);
            MoveTo(solution);
            MeasureError(excess);
            Vectors.Add(_error, -1, residual);
            var length = -product / Vectors.Dot(search, _error);
            if (!(length is > 0 and < 1e6))
                break;

            Vectors.Add(solution, length - 1, search);
            Vectors.Add(residual, length, _error);
            misses++;
            if (Vectors.Norm(residual) is var norm && norm < least)
            {
                (least, misses) = (norm, 0);
                solution.CopyTo(best, 0);
            }
        }

        MoveTo(best);
    }

    private double MeasureError(ReadOnlySpan<double> excess)
    {
        excess.CopyTo(_error);
        foreach (var cone in cones)
            cone.AddDirectionAdjoint(_error);
        equalities.Reduce(_error);
        return Vectors.Norm(_error);
    }

    private void RemoveError(ReadOnlySpan<double> excess)
    {
        MeasureError(excess);
        Solve(_error);
        ApplyChange();
    }

    private void Solve(ReadOnlySpan<double> error)
    {
        error.CopyTo(_change);
        Cholesky.Solve(_schur, _change);
        equalities.Complete(_change);
    }

    private void MoveTo(ReadOnlySpan<double> direction)
    {
        direction.CopyTo(_change);
        Vectors.Add(_change, -1, Direction);
        ApplyChange();
    }

    private void ApplyChange()
    {
        Vectors.Add(Direction, 1, _change);
        foreach (var cone in cones)
            cone.Extend(_change);
    }
}
