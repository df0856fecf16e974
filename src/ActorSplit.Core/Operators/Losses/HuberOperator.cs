namespace ActorSplit;

internal sealed class HuberOperator(OperatorDescription description) : RowLossOperator(description)
{
    private readonly double _delta = description.Number("delta");

    public static OperatorKind Kind { get; } = new(
        "huber",
        "weight x the sum of Huber's function of a_i.x - b_i.",
        [OperatorField.Data, OperatorField.Delta, OperatorField.Weight],
        given => new HuberOperator(given));

    protected override double Loss(double prediction, double target) => HuberPenaltyOperator.Huber(prediction - target, _delta);

    protected override void Solve(RowLossProblem problem, Span<double> x) => problem.Minimise(new Derivatives(Data.Targets, _delta), x);

    protected override OperatorClass DeriveClass() => SmoothClass(1);

    private readonly ref struct Derivatives(ReadOnlySpan<double> targets, double delta) : IRowLoss
    {
        private readonly ReadOnlySpan<double> _targets = targets;

        public (double Slope, double Curvature) At(int row, double prediction)
        {
            var residual = prediction - _targets[row];
            return Math.Abs(residual) < delta ? (residual, 1) : (Math.CopySign(delta, residual), 0);
        }
    }
}
