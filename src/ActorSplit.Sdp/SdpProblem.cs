using ActorSplit.Sdp.Model;
using ActorSplit.Sdp.Solver;

namespace ActorSplit.Sdp;

/// <summary>
/// A semidefinite program: minimise c.y over free variables y, subject to linear matrix inequalities, linear inequalities
/// and linear equalities. Variables, blocks, inequalities and equalities are each numbered from 0 as they are added.
/// </summary>
public sealed class SdpProblem
{
    /// <summary>Stands in place of a variable for the constant part of a block.</summary>
    public const int Constant = -1;

    /// <summary>How many variables have been added.</summary>
    public int VariableCount => Costs.Count;

    internal List<double> Costs { get; } = [];

    internal List<LmiBlock> Blocks { get; } = [];

    internal List<LinearRow> Inequalities { get; } = [];

    internal List<LinearRow> Equalities { get; } = [];

    /// <summary>Adds a free variable with its coefficient in the objective, and returns its number.</summary>
    public int AddVariable(double cost = 0)
    {
        Costs.Add(Require.Finite(cost));
        return Costs.Count - 1;
    }

    /// <summary>Adds a symmetric matrix, zero until terms are added to it, that must be positive semidefinite.</summary>
    public LmiBlock AddBlock(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        Blocks.Add(new LmiBlock(this, Blocks.Count, size));
        return Blocks[^1];
    }

    /// <summary>Requires the sum of coefficient x variable to be at least a bound, and returns the inequality's number.</summary>
    public int AddInequality(ReadOnlySpan<(int Variable, double Coefficient)> terms, double atLeast) =>
        AddRow(Inequalities, terms, atLeast);

    /// <summary>
    /// Requires the sum of coefficient x variable to equal a value, and returns the equality's number.
    /// Equalities may depend on one another.
    /// </summary>
    public int AddEquality(ReadOnlySpan<(int Variable, double Coefficient)> terms, double value) =>
        AddRow(Equalities, terms, value);

    /// <summary>
    /// Solves the problem, which is left unchanged. The result has the same bits whatever the number of threads.
    /// </summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SdpOutcome Solve(SdpOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new SdpOptions();
        var outcome = new InteriorPoint(this, options, cancellationToken).Run();
        return outcome.Status is SdpStatus.Stalled or SdpStatus.IterationLimit && outcome.PrimalResidual > options.Tolerance
            ? FeasibilityTest.Disprove(this, options, outcome, cancellationToken) ?? outcome
            : outcome;
    }

    private int AddRow(List<LinearRow> rows, ReadOnlySpan<(int, double)> terms, double bound)
    {
        rows.Add(new LinearRow(SparseVector.From(terms, VariableCount), -Require.Finite(bound)));
        return rows.Count - 1;
    }
}
