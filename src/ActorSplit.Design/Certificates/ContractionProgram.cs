using ActorSplit.Sdp;
using ActorSplit.Sdp.Dense;

namespace ActorSplit.Design;

/// <summary>
/// What Theorems 7 and 8 share: minimise tau such that (tau - 1) times the squared state, less the classes' inequalities
/// times their multipliers, covers the growth of the squared state. The caller adds that growth to <see cref="Block"/>.
/// </summary>
internal sealed class ContractionProgram
{
    private readonly IterationModel _model;
    private readonly double _growthUnit;
    private readonly int _tauLessOne;
    private readonly (int Variable, double Unit)?[] _monotonicity, _lipschitz;

    /// <summary>
    /// The caller gives the growth in multiples of <paramref name="growthUnit"/>, to keep the solution near unit size.
    /// </summary>
    public ContractionProgram(IterationModel model, double growthUnit = 1, int extraRows = 0)
    {
        (_model, _growthUnit) = (model, growthUnit);
        Block = Problem.AddBlock(model.Size + extraRows);
        _tauLessOne = Problem.AddVariable(1);
        for (var k = 0; k < model.States; k++)
            Block.AddEntry(_tauLessOne, k, k, 1);

        var count = model.Resolvents.Length;
        (_monotonicity, _lipschitz) = (new (int, double)?[count], new (int, double)?[count]);
        for (var i = 0; i < count; i++)
        {
            if (model.Resolvents[i].Spread == 0)
                continue;
            int output = AddVector(model.Outputs.Row(i)), excess = AddVector(model.Excesses.Row(i));
            _monotonicity[i] = AddMultiplier(i, model.Resolvents[i].Monotonicity, output, excess);
            _lipschitz[i] = AddMultiplier(i, model.Resolvents[i].Lipschitz, output, excess);
        }
    }

    public SdpProblem Problem { get; } = new();

    public LmiBlock Block { get; }

    /// <summary>Adds a vector whose entries start at a row of the block.</summary>
    public int AddVector(ReadOnlySpan<double> values, int firstRow = 0)
    {
        if (values.Length == Block.Size)
            return Block.AddVector(values);

        var padded = new double[Block.Size];
        values.CopyTo(padded.AsSpan(firstRow));
        return Block.AddVector(padded);
    }

    /// <summary>The model's coordinates are of unit size, so the solver need not start far out.</summary>
    public SdpOutcome Solve(double tolerance, CancellationToken cancellation) =>
        Problem.Solve(new SdpOptions { Tolerance = tolerance, StartScale = 1 }, cancellation);

    public double TauOf(SdpOutcome outcome) => 1 + _growthUnit * outcome.Variables[_tauLessOne];

    public Multipliers MultipliersOf(SdpOutcome outcome)
    {
        return new Multipliers(Array.ConvertAll(_monotonicity, ValueOf), Array.ConvertAll(_lipschitz, ValueOf));

        double ValueOf((int Variable, double Unit)? multiplier) =>
            multiplier is var (variable, unit) ? Math.Max(0, outcome.Variables[variable]) * unit * _growthUnit : 0;
    }

    /// <summary>The inner products of the model's coordinates in the worst case.</summary>
    public DenseMatrix GramOf(SdpOutcome outcome) => outcome.Blocks[Block.Index].Slice(0, 0, _model.Size, _model.Size);

    private (int, double)? AddMultiplier(int resolvent, ClassInequality? inequality, int output, int excess)
    {
        if (inequality is not { } form)
            return null;

        var variable = Problem.AddVariable();
        var unit = 1 / _model.Magnitude(resolvent, form);
        Problem.AddInequality([(variable, 1)], 0);
        Block.AddTerm(variable, -unit * form.Xx, output, output);
        Block.AddTerm(variable, -unit * form.Xe, output, excess);
        Block.AddTerm(variable, -unit * form.Ee, excess, excess);
        return (variable, unit);
    }
}
