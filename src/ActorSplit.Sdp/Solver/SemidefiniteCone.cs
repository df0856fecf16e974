using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Solver;

/// <summary>A block that must be positive semidefinite.</summary>
internal sealed class SemidefiniteCone(LmiBlock block) : MatrixCone(block), ICone
{
    /// <summary>A residual this small beside S is only the rounding of C + A(y).</summary>
    private const double NegligibleResidual = 1e-15;

    /// <summary>Roughly what finding both steps costs for each entry of the block.</summary>
    private const double LanczosOperations = 400;

    private readonly DenseMatrix _residual = Square(block), _multiplierFactor = Square(block);
    private readonly BoundaryFinder _multiplierBoundary = new(block.Size);
    private readonly double[] _longest = new double[2];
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
        MultiplierDirection.CopyTo(Operand);
        SubtractProduct(Operand, SlackDirection);
        MultiplierDirection.Add(target, Inverse);
    }

    public StepLengths LongestSteps(double accuracy)
    {
        Kernel.ForEachPart(2, LanczosOperations * Degree * Degree, (Cone: this, accuracy), static (state, side) =>
        {
            var cone = state.Cone;
            cone._longest[side] = side == 0
                ? cone.Boundary.LongestStep(cone.SlackFactor, cone.SlackDirection, state.accuracy)
                : cone._multiplierBoundary.LongestStep(cone._multiplierFactor, cone.MultiplierDirection, state.accuracy);
        });
        return new StepLengths(_longest[0], _longest[1]);
    }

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
