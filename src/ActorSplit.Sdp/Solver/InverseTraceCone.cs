using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Solver;

/// <summary>
/// A block whose inverse's trace is part of the objective. That term is smooth and keeps S positive definite by itself, so it
/// needs no barrier and no extra variables: X is always its negative gradient, cost x S^-2, and the direction is Newton's.
/// </summary>
internal sealed class InverseTraceCone : ICone
{
    /// <summary>Newton's method overshoots towards a singular S and is slow to come back, so it may go only so far.</summary>
    private const double LongestShrink = 0.65;

    private readonly double _cost;
    private readonly BlockMap _map;
    private readonly BlockSchur _schur;
    private readonly BoundaryFinder _boundary;
    private readonly DenseMatrix _s, _x, _ds, _dx, _factor, _inverse, _twiceInverse, _scratch, _product;

    public InverseTraceCone(LmiBlock block)
    {
        (_cost, _map, _boundary) = (block.InverseTraceCost, new BlockMap(block), new BoundaryFinder(block.Size));
        _schur = new BlockSchur(_map);
        _s = new DenseMatrix(block.Size, block.Size);
        (_x, _ds, _dx, _factor) = (_s.Clone(), _s.Clone(), _s.Clone(), _s.Clone());
        (_inverse, _twiceInverse, _scratch, _product) = (_s.Clone(), _s.Clone(), _s.Clone(), _s.Clone());
    }

    public int Degree => 0;

    public DenseMatrix Multiplier => _x;

    /// <summary>The squared length of dS in the norm of the Hessian.</summary>
    public double Decrement => -_dx.Dot(_ds);

    public void AddSquaredNorms(Span<double> target) => _map.AddSquaredNorms(target);

    public double NormAt(ReadOnlySpan<double> y)
    {
        _map.Evaluate(_scratch, y);
        return Math.Sqrt(_scratch.Dot(_scratch));
    }

    public void Start(double slack, double multiplier)
    {
        _s.AddToDiagonal(slack);
        _factor.AddToDiagonal(Math.Sqrt(slack));
    }

    public ConeMeasures Measure(ReadOnlySpan<double> y, Span<double> adjoint)
    {
        Cholesky.Invert(_factor, _inverse, _scratch);
        _x.Clear();
        Products.Add(_x, _cost, _inverse, _inverse);
        _map.AddAdjoint(adjoint, _x);

        // The residual is also the direction for dy = 0.
        _map.Evaluate(_ds, y);
        _ds.Add(-1, _s);
        return new ConeMeasures(_ds.Dot(_ds), 0, _map.Constant.Dot(_x), _s.Dot(_x));
    }

    public void AddSchur(DenseMatrix schur)
    {
        _inverse.CopyTo(_twiceInverse);
        _twiceInverse.Add(1, _inverse);
        _schur.AddTo(schur, _x, _twiceInverse, _scratch, _product);
    }

    public void BeginPredictor()
    {
        _dx.Clear();
        Linearise(_ds);
    }

    public void BeginCorrector(double target)
    {
    }

    public void AddDirectionAdjoint(Span<double> target) => _map.AddAdjoint(target, _dx);

    public void Extend(ReadOnlySpan<double> change)
    {
        _map.Apply(_product, change);
        _ds.Add(1, _product);
        Linearise(_product);
    }

    public StepLengths LongestSteps()
    {
        var longest = LongestShrink * _boundary.LongestStep(_factor, _ds);
        return new StepLengths(longest, longest);
    }

    public double ComplementarityAfter(StepLengths steps) => 0;

    public bool AdmitsSlackStep(double step) => SemidefiniteCone.TryFactor(_factor, _s, step, _ds);

    public bool AdmitsMultiplierStep(double step) => true;

    public void Move(StepLengths steps) => _s.Add(steps.Slack, _ds);

    /// <summary>Adds to dX the first-order change of cost x S^-2.</summary>
    private void Linearise(DenseMatrix change)
    {
        Products.MultiplySparse(_scratch, change, _twiceInverse);
        Products.Multiply(_product, _x, _scratch);
        Products.Symmetrize(_product);
        _dx.Add(-1, _product);
    }
}
