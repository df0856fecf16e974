namespace ActorSplit;

internal sealed class PsdConeOperator(OperatorDescription description, int size) : SetIndicator(description, size * size)
{
    public static OperatorKind Kind { get; } = new(
        "psdCone",
        "The symmetric positive semidefinite matrices.",
        [OperatorField.Size],
        given => new PsdConeOperator(given, given.Integer("size")));

    public override double Arithmetic(int length) => 50.0 * length * size;

    protected override void Project(ReadOnlySpan<double> point, Span<double> result) =>
        SymmetricSpectrum.ProjectOnSemidefinite(point, size, result);
}
