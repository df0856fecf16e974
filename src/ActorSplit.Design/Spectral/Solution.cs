using ActorSplit.Sdp;
using static System.FormattableString;

namespace ActorSplit.Design.Spectral;

/// <summary>How one solve of a <see cref="DesignProgram"/> ended.</summary>
internal sealed record Solution(SdpOutcome Outcome, Weighting Weighting)
{
    private const double Tolerance = 1e-9;

    /// <summary>Degenerate problems stop a little short of the tolerance, and are still as exact as results are read.</summary>
    private const double Accuracy = 2e-7;

    public bool IsInfeasible => Outcome.Status == SdpStatus.Infeasible;

    /// <summary>Whether the weights meet the constraints, be they optimal or not.</summary>
    public bool IsFeasible =>
        Outcome.Status is not (SdpStatus.Infeasible or SdpStatus.Unbounded) && Outcome.PrimalResidual <= 1e-8;

    public bool IsOptimal => IsFeasible && Math.Max(Outcome.RelativeGap, Outcome.DualResidual) <= Accuracy;

    public static Solution Of(DesignProgram program, IProgress<ProgressReport>? progress, CancellationToken cancellation)
    {
        var options = new SdpOptions { Tolerance = Tolerance, StartScale = 2, OnIteration = progress is null ? null : Report };
        var outcome = program.Problem.Solve(options, cancellation);
        return new Solution(outcome, program.Read(outcome.Variables));

        void Report(int iteration, double error) =>
            progress.Report(new("design", Invariant($"{program.Layout.Unknowns} weights, step {iteration}, error {error:0.0e0}"))
            {
                Fraction = error > 0 ? Math.Clamp(Math.Log(error) / Math.Log(Tolerance), 0, 1) : 1,
            });
    }

    public SolverException Failure() => new(
        Invariant($"The design SDP did not converge: after {Outcome.Iterations} steps its gap is {Outcome.RelativeGap:G2} ")
        + Invariant($"and its constraints fail by {Outcome.PrimalResidual:G2}. Try a smaller connectivity, or more links."));
}
