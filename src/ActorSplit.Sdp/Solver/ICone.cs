using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Solver;

/// <summary>
/// One cone's part of an interior-point iteration. It holds a slack S, a multiplier X, the residual R = C + A(y) - S and the
/// directions dS and dX. A* is the adjoint of A. The direction is that of Helmberg, Kojima and Monteiro (HKM):
/// dS = A(dy) + R and X + dX = sym((target I - dXp dSp - X dS) S^-1), where p marks the predictor.
/// </summary>
internal interface ICone
{
    /// <summary>The trace of the cone's identity.</summary>
    int Degree { get; }

    /// <summary>X, as a single row for the linear cone.</summary>
    DenseMatrix Multiplier { get; }

    /// <summary>Adds roughly the squared norm of each A_i.</summary>
    void AddSquaredNorms(Span<double> target);

    /// <summary>The norm of C + A(y).</summary>
    double NormAt(ReadOnlySpan<double> y);

    /// <summary>Sets S and X to multiples of the identity.</summary>
    void Start(double slack, double multiplier);

    /// <summary>Updates R and adds A*(X) to <paramref name="adjoint"/>.</summary>
    ConeMeasures Measure(ReadOnlySpan<double> y, Span<double> adjoint);

    /// <summary>Begins an iteration, and adds the cone's share to the upper triangle of the Schur complement.</summary>
    void AddSchur(DenseMatrix schur);

    /// <summary>Sets the predictor's direction for dy = 0.</summary>
    void BeginPredictor();

    /// <summary>Replaces the predictor's direction with the corrector's for the same dy.</summary>
    void BeginCorrector(double target);

    /// <summary>Adds A*(dX), which with A*(X) should come to the costs.</summary>
    void AddDirectionAdjoint(Span<double> target);

    /// <summary>Updates dS and dX for a change in dy.</summary>
    void Extend(ReadOnlySpan<double> change);

    /// <summary>The longest steps that stay in the cone, to about a relative accuracy; they may be infinite.</summary>
    StepLengths LongestSteps(double accuracy);

    /// <summary>The inner product of S and X after the given steps.</summary>
    double ComplementarityAfter(StepLengths steps);

    /// <summary>Whether S would be inside the cone after this step. The last call precedes <see cref="Move"/>.</summary>
    bool AdmitsSlackStep(double step);

    /// <summary>Whether X would be inside the cone after this step. The last call precedes <see cref="Move"/>.</summary>
    bool AdmitsMultiplierStep(double step);

    void Move(StepLengths steps);
}

/// <summary>The step of y and S, and the step of X.</summary>
internal readonly record struct StepLengths(double Slack, double Multiplier)
{
    public double Shorter => Math.Min(Slack, Multiplier);
}

/// <summary>The inner products of R with itself, of S with X and of C with X; and the cone's own part of the objective.</summary>
internal readonly record struct ConeMeasures(
    double SquaredResidual, double Complementarity, double ConstantProduct, double Cost = 0);
