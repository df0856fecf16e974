using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Solver;

/// <summary>The state of one matrix block.</summary>
internal sealed class SemidefiniteCone : ICone
{
    /// <summary>A residual this small beside S is only the rounding of C + A(y).</summary>
    private const double NegligibleResidual = 1e-15;

    private readonly BlockMap _map;
    private readonly BlockSchur _schur;
    private readonly BoundaryFinder _boundary;
    private readonly DenseMatrix _s, _x, _ds, _dx, _residual, _slackFactor, _multiplierFactor, _inverse, _scratch, _product;
    private bool _isFeasible;

    public SemidefiniteCone(LmiBlock block)
    {
        _map = new BlockMap(block);
        _schur = new BlockSchur(_map);
        _boundary = new BoundaryFinder(block.Size);
        (_s, _x, _ds, _dx, _residual) = (Square(), Square(), Square(), Square(), Square());
        (_slackFactor, _multiplierFactor, _inverse, _scratch, _product) = (Square(), Square(), Square(), Square(), Square());

        DenseMatrix Square() => new(block.Size, block.Size);
    }

    public int Degree => _map.Size;

    public DenseMatrix Multiplier => _x;

    public void AddSquaredNorms(Span<double> target) => _map.AddSquaredNorms(target);

    public double NormAt(ReadOnlySpan<double> y)
    {
        _map.Evaluate(_scratch, y);
        return Math.Sqrt(_scratch.Dot(_scratch));
    }

    public void Start(double slack, double multiplier)
    {
        _s.AddToDiagonal(slack);
        _x.AddToDiagonal(multiplier);
        _slackFactor.AddToDiagonal(Math.Sqrt(slack));
        _multiplierFactor.AddToDiagonal(Math.Sqrt(multiplier));
    }

    public ConeMeasures Measure(ReadOnlySpan<double> y, Span<double> adjoint)
    {
        _map.Evaluate(_residual, y);
        _residual.Add(-1, _s);
        _map.AddAdjoint(adjoint, _x);
        var squaredResidual = _residual.Dot(_residual);
        _isFeasible = squaredResidual <= NegligibleResidual * NegligibleResidual * _s.Dot(_s);
        return new ConeMeasures(squaredResidual, _s.Dot(_x), _map.Constant.Dot(_x));
    }

    public void AddSchur(DenseMatrix schur)
    {
        Cholesky.Invert(_slackFactor, _inverse, _scratch);
        _schur.AddTo(schur, _x, _inverse, _scratch, _product);
    }

    public void BeginPredictor()
    {
        _dx.Clear();
        _dx.Add(-1, _x);
        _ds.Clear();
        if (_isFeasible)
            return;
        _residual.CopyTo(_ds);
        SubtractProduct(_x, _ds);
    }

    public void BeginCorrector(double target)
    {
        SubtractProduct(_dx, _ds);
        _dx.Add(target, _inverse);
    }

    public void AddDirectionAdjoint(Span<double> target) => _map.AddAdjoint(target, _dx);

    public void Extend(ReadOnlySpan<double> change)
    {
        _map.Apply(_product, change);
        _ds.Add(1, _product);
        SubtractProduct(_x, _product);
    }

    public StepLengths LongestSteps() =>
        new(_boundary.LongestStep(_slackFactor, _ds), _boundary.LongestStep(_multiplierFactor, _dx));

    public double ComplementarityAfter(StepLengths steps) =>
        _s.Dot(_x) + steps.Slack * _ds.Dot(_x) + steps.Multiplier * (_s.Dot(_dx) + steps.Slack * _ds.Dot(_dx));

    public bool AdmitsSlackStep(double step) => TryFactor(_slackFactor, _s, step, _ds);

    public bool AdmitsMultiplierStep(double step) => TryFactor(_multiplierFactor, _x, step, _dx);

    public void Move(StepLengths steps)
    {
        _s.Add(steps.Slack, _ds);
        _x.Add(steps.Multiplier, _dx);
    }

    /// <summary>Factors point + step x direction, if it is positive definite.</summary>
    public static bool TryFactor(DenseMatrix factor, DenseMatrix point, double step, DenseMatrix direction)
    {
        point.CopyTo(factor);
        factor.Add(step, direction);
        return Cholesky.TryFactor(factor);
    }

    /// <summary>dX -= sym(left middle S^-1). The middle matrix has the block's pattern, which is often sparse.</summary>
    private void SubtractProduct(DenseMatrix left, DenseMatrix middle)
    {
        Products.MultiplySparse(_scratch, middle, _inverse);
        Products.Multiply(_product, left, _scratch);
        Products.Symmetrize(_product);
        _dx.Add(-1, _product);
    }
}
