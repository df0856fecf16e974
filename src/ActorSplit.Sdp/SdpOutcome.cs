using ActorSplit.Sdp.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Sdp;

/// <summary>
/// The result of a solve. At an optimum, each cost equals the sum over all constraints of the variable's coefficient times the
/// constraint's multiplier. When <see cref="SdpStatus.Infeasible"/> that sum is 0 instead, while the same sum over the
/// constants (C of a block, minus the bound of a row) is -1, which no feasible point allows.
/// </summary>
public sealed class SdpOutcome
{
    internal SdpOutcome()
    {
    }

    /// <summary>How the solve ended. Read it before any other member.</summary>
    public SdpStatus Status { get; internal init; }

    /// <summary>The variables y; when <see cref="SdpStatus.Unbounded"/>, a feasible direction with c.y = -1.</summary>
    public IReadOnlyList<double> Variables { get; internal init; } = [];

    /// <summary>The value of c.y; positive infinity when infeasible and negative infinity when unbounded.</summary>
    public double Objective { get; internal init; }

    /// <summary>The lower bound on the objective that the multipliers give, as far as their residual is zero.</summary>
    public double DualObjective { get; internal init; }

    /// <summary>The duality gap over 1 + the magnitudes of both objectives, as in the DIMACS benchmarks.</summary>
    public double RelativeGap { get; internal init; }

    /// <summary>A bound on the norm by which the variables violate the constraints, over 1 + the norm of the constants.</summary>
    public double PrimalResidual { get; internal init; }

    /// <summary>The norm by which the multipliers miss the costs, over 1 + the norm of the costs.</summary>
    public double DualResidual { get; internal init; }

    /// <summary>The interior-point iterations taken.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The non-negative multiplier of each linear inequality.</summary>
    public IReadOnlyList<double> InequalityMultipliers { get; internal init; } = [];

    /// <summary>The multiplier of each equality; 0 for one that the others imply.</summary>
    public IReadOnlyList<double> EqualityMultipliers { get; internal init; } = [];

    internal IReadOnlyList<DenseMatrix> Blocks { get; init; } = [];

    /// <summary>A copy of the positive semidefinite multiplier of the block with this <see cref="LmiBlock.Index"/>.</summary>
    public Matrix<double> BlockMultiplier(int block) => Blocks[block].ToMatrix();
}
