using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Solver;

/// <summary>A block that must be positive semidefinite.</summary>
internal sealed class SemidefiniteCone(LmiBlock block) : MatrixCone(block), ICone
{
    /// <summary>A residual this small beside S is only the rounding of C + A(y).</summary>
    private const double NegligibleResidual = 1e-15;

    private readonly DenseMatrix _residual = Square(block), _multiplierFactor = Square(block);
    private bool _isFeasible;

    public int Degree => Map.Size;

    public override void Start(double slack, double multiplier)
    {
        base.Start(slack, multiplier);
        Multiplier.AddToDiagonal(multiplier);
        _multiplierFactor.AddToDiagonal(Math.Sqrt(multiplier));
    }

    public ConeMeasures Measure(ReadOnlySpan<double> y, Span<double> adjoint)
    {
        Map.Evaluate(_residual, y);
        _residual.Add(-1, Slack);
        Map.AddAdjoint(adjoint, Multiplier);
        var squaredResidual = _residual.Dot(_residual);
        _isFeasible = squaredResidual <= NegligibleResidual * NegligibleResidual * Slack.Dot(Slack);
        return new ConeMeasures(squaredResidual, Slack.Dot(Multiplier), Map.Constant.Dot(Multiplier));
    }

    public override void AddSchur(DenseMatrix schur)
    {
        Cholesky.Invert(SlackFactor, Inverse, Scratch);
        base.AddSchur(schur);
    }

    public void BeginPredictor()
    {
        MultiplierDirection.Clear();
        MultiplierDirection.Add(-1, Multiplier);
        SlackDirection.Clear();
        if (_isFeasible)
            return;
        _residual.CopyTo(SlackDirection);
        SubtractProduct(Multiplier, SlackDirection);
    }

    public void BeginCorrector(double target)
    {
        SubtractProduct(MultiplierDirection, SlackDirection);
        MultiplierDirection.Add(target, Inverse);
    }

    public StepLengths LongestSteps() =>
        new(Boundary.LongestStep(SlackFactor, SlackDirection), Boundary.LongestStep(_multiplierFactor, MultiplierDirection));

    public double ComplementarityAfter(StepLengths steps) =>
        Slack.Dot(Multiplier) + steps.Slack * SlackDirection.Dot(Multiplier)
        + steps.Multiplier * (Slack.Dot(MultiplierDirection) + steps.Slack * SlackDirection.Dot(MultiplierDirection));

    public bool AdmitsMultiplierStep(double step) => TryFactor(_multiplierFactor, Multiplier, step, MultiplierDirection);

    public void Move(StepLengths steps)
    {
        Slack.Add(steps.Slack, SlackDirection);
        Multiplier.Add(steps.Multiplier, MultiplierDirection);
    }
}
