using ActorSplit.Sdp;
using static System.FormattableString;

namespace ActorSplit.Design;

/// <summary>Worst-case contraction factors, by Theorems 7 and 8 of Bassett and Barkley.</summary>
public static class Certifier
{
    /// <summary>The solver's dense matrices then take about 3 GB.</summary>
    private const int MaxResolvents = 2000;

    private const double LargestStep = 1e30;
    private const double Tolerance = 1e-8;

    /// <summary>A factor nearer to 1 than this is reported as 1.</summary>
    private const double Resolution = 1e-8;

    /// <summary>Certifies a design at a step, or finds its best step.</summary>
    /// <param name="design">The design, in any order of evaluation.</param>
    /// <param name="classes">The class of each resolvent's operator as listed, already multiplied by the scale.</param>
    /// <param name="step">Gamma, or null for the best. Where no step gives tau below 1, the safe step 0.9 is certified.</param>
    /// <param name="form">The norm to contract.</param>
    /// <param name="cancellationToken">Stops the solver.</param>
    /// <exception cref="InputException">The step is not positive, a class is missing, or the size is over 2,000.</exception>
    /// <exception cref="SolverException">The solver found no bound that could be verified.</exception>
    public static Certificate Certify(
        SplittingDesign design,
        IReadOnlyList<OperatorClass> classes,
        double? step = null,
        ContractionForm form = ContractionForm.Z,
        CancellationToken cancellationToken = default)
    {
        var model = Model(design, classes, form);
        if (step is not (null or (> 0 and <= LargestStep)))
            throw new InputException("step", Invariant($"{step} is not between 0 and 1e30"), "Use a positive step, such as 0.9");

        if (step is null && !model.CannotContract && Solve(model, null, cancellationToken) is { Tau: < 1 } best)
            return best;
        return ByTheoremOne(model, step ?? Scenario.DefaultStep)
            ?? Solve(model, step ?? Scenario.DefaultStep, cancellationToken)
            ?? throw new SolverException("No contraction factor could be verified. Try a step or a scale nearer to 1.");
    }

    /// <summary>
    /// Finds the W and step that contract v fastest with a design's Z and order (Theorem 8, ii). The new W is as large as
    /// Z - W positive semidefinite allows, and the certificate's step holds the rest of the factor. Where no W gives tau below 1,
    /// the design is returned as it was.
    /// </summary>
    /// <param name="design">Supplies Z and the order.</param>
    /// <param name="classes">As for <see cref="Certify"/>.</param>
    /// <param name="isAllowed">Whether W may join two resolvents, the lower index first. By default any two.</param>
    /// <param name="cancellationToken">Stops the solver.</param>
    /// <exception cref="InputException">As for <see cref="Certify"/>, or more than 6,000 pairs are allowed.</exception>
    /// <exception cref="SolverException">The solver did not converge.</exception>
    public static (SplittingDesign Design, Certificate Certificate) OptimizeW(
        SplittingDesign design,
        IReadOnlyList<OperatorClass> classes,
        Func<int, int, bool>? isAllowed = null,
        CancellationToken cancellationToken = default)
    {
        var model = Model(design, classes, ContractionForm.V);
        var tuned = BestW.Find(model, isAllowed ?? ((_, _) => true), cancellationToken) ?? design;
        return (tuned, Certify(tuned, classes, null, ContractionForm.V, cancellationToken));
    }

    private static IterationModel Model(SplittingDesign design, IReadOnlyList<OperatorClass> classes, ContractionForm form)
    {
        ArgumentNullException.ThrowIfNull(design);
        ArgumentNullException.ThrowIfNull(classes);
        if (design.Size > MaxResolvents)
            throw new InputException("resolvents", $"{design.Size} are too many to certify", $"Use at most {MaxResolvents}");
        return classes.Count == design.Size
            ? new IterationModel(design, classes, form)
            : throw new InputException("classes", $"there are {classes.Count} for {design.Size} resolvents", "Give one for each");
    }

    /// <summary>
    /// Where tau cannot be below 1, the multipliers phi = 2 gamma of Theorem 1's proof may show that it is exactly 1.
    /// </summary>
    private static Certificate? ByTheoremOne(IterationModel model, double step)
    {
        if (!model.CannotContract)
            return null;

        // A gradient's inequality is (l - mu) times that of monotonicity, less a square.
        var phi = 2 * step * model.Basis.Scale;
        var multipliers = new Multipliers(
            [.. model.Resolvents.Select(resolvent => resolvent.Monotonicity is null ? 0 : phi)],
            [.. model.Resolvents.Select(resolvent => resolvent.Monotonicity is null ? phi / resolvent.Lipschitz?.Xe ?? 0 : 0)]);
        return new ProofMatrix(model, step, multipliers).Proves(1)
            ? new Certificate(model, new Contraction(1, step), multipliers, SdpStatus.Optimal, FindWorstCase)
            : null;

        WorstCase FindWorstCase() => new(model, step, StepSolution.Solve(model, step, Tolerance, CancellationToken.None).Gram);
    }

    /// <summary>Solves, then raises tau past whatever residual the solver left, until the multipliers prove it.</summary>
    private static Certificate? Solve(IterationModel model, double? step, CancellationToken cancellationToken)
    {
        var solution = StepSolution.Solve(model, step, Tolerance, cancellationToken);
        if (solution.Status is SdpStatus.Infeasible or SdpStatus.Unbounded || !(solution.Step > 0))
            return null;

        var proof = new ProofMatrix(model, solution.Step, solution.Multipliers);
        for (var allowance = 0.0; allowance < 1e-4; allowance = Math.Max(1e-12, 4 * allowance))
        {
            var tau = Math.Max(0, solution.Tau) + allowance * Math.Max(1, solution.Tau);
            if (!proof.Proves(tau))
                continue;

            var isUnresolved = model.CannotContract || tau > 1 - Resolution - 100 * proof.Rounding;
            var status = solution.Status == SdpStatus.Optimal && allowance > Tolerance ? SdpStatus.NearOptimal : solution.Status;
            return new Certificate(
                model, new Contraction(isUnresolved ? Math.Max(1, tau) : tau, solution.Step), solution.Multipliers, status,
                () => new WorstCase(model, solution.Step, solution.Gram));
        }

        return null;
    }
}
