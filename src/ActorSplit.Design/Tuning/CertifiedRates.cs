namespace ActorSplit.Design;

/// <summary>
/// A scenario's contractions at any step and scale. Classes are derived on first use, since that can be costly.
/// </summary>
internal sealed class CertifiedRates(Scenario scenario, SplittingDesign design, CancellationToken cancellationToken)
{
    /// <summary>A certificate costs the cube of this in time.</summary>
    public const int MostResolvents = 300;

    public OperatorClass[] Classes => field ??= scenario.Classes();

    public bool IsTooLarge => design.Size > MostResolvents;

    /// <summary>False when it is known without a solve that no step and scale will be certified.</summary>
    public bool MayContract => !IsTooLarge && !new IterationModel(design, Classes, scenario.Form).CannotContract;

    /// <summary>
    /// The contraction at a step, or at the best one; null when the design is too large or the solver proves nothing.
    /// </summary>
    public Contraction? At(double? step, double scale) => Certify(step, scale, scenario.Form);

    public Contraction? InOtherNorm(double step, double scale) =>
        Certify(step, scale, scenario.Form == ContractionForm.Z ? ContractionForm.V : ContractionForm.Z);

    public Certificate Prove(double? step, double scale, ContractionForm form) =>
        Certifier.Certify(design, [.. Classes.Select(known => known.Scaled(scale))], step, form, cancellationToken);

    private Contraction? Certify(double? step, double scale, ContractionForm form)
    {
        if (IsTooLarge)
            return null;

        try
        {
            return Prove(step, scale, form).Contraction;
        }
        catch (SolverException)
        {
            // A run can go on without a certificate, and every caller tells the user that it has none.
            return null;
        }
    }
}
