using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Solver;

/// <summary>
/// A block whose inverse's trace is part of the objective. That term is smooth and keeps S positive definite by itself, so it
/// needs no barrier and no extra variables: X is always its negative gradient, cost x S^-2, and the direction is Newton's.
/// </summary>
internal sealed class InverseTraceCone(LmiBlock block) : MatrixCone(block), ICone
{
    /// <summary>Newton's method overshoots towards a singular S and is slow to come back, so it may go only so far.</summary>
    private const double LongestShrink = 0.65;

    private readonly double _cost = block.InverseTraceCost;

    public int Degree => 0;

    /// <summary>The squared length of dS in the norm of the Hessian.</summary>
    public double Decrement => -MultiplierDirection.Dot(SlackDirection);

    public ConeMeasures Measure(ReadOnlySpan<double> y, Span<double> adjoint)
    {
        Cholesky.Invert(SlackFactor, Inverse, Scratch);
        Multiplier.Clear();
        Products.Add(Multiplier, _cost, Inverse, Inverse);
        Map.AddAdjoint(adjoint, Multiplier);

        // The first-order change of X is -sym(X dS 2S^-1), and the residual is the direction for dy = 0.
        Inverse.Add(1, Inverse);
        Map.Evaluate(SlackDirection, y);
        SlackDirection.Add(-1, Slack);
        return new ConeMeasures(SlackDirection.Dot(SlackDirection), 0, Map.Constant.Dot(Multiplier), Slack.Dot(Multiplier));
    }

    public void BeginPredictor()
    {
        MultiplierDirection.Clear();
        SubtractProduct(Multiplier, SlackDirection);
    }

    /// <summary>With no barrier there is nothing to centre.</summary>
    public void BeginCorrector(double target)
    {
    }

    public StepLengths LongestSteps(double accuracy)
    {
        var longest = LongestShrink * Boundary.LongestStep(SlackFactor, SlackDirection, accuracy);
        return new StepLengths(longest, longest);
    }

    public double ComplementarityAfter(StepLengths steps) => 0;

    public bool AdmitsMultiplierStep(double step) => true;

    public void Move(StepLengths steps) => Slack.Add(steps.Slack, SlackDirection);
}
