using ActorSplit.Sdp.Dense;

namespace ActorSplit.Design;

/// <summary>
/// The matrix of tau |s|^2 - |next s|^2 - the weighted inequalities. Where it is positive semidefinite, tau is a contraction
/// factor. It is assembled from the model and the multipliers, with none of the solver's state.
/// </summary>
internal sealed class ProofMatrix
{
    private const double RoundingPerRow = 1e-15;

    private readonly DenseMatrix _withoutTau;
    private readonly int _states;

    public ProofMatrix(IterationModel model, double step, Multipliers multipliers)
    {
        const ProductForm upper = ProductForm.TransposeLeft | ProductForm.Upper;
        (_withoutTau, _states) = (new DenseMatrix(model.Size, model.Size), model.States);
        var next = model.NextState(step);
        Products.Add(_withoutTau, -1, next, next, upper);

        var magnitude = 1.0;
        for (var k = 0; k < model.Size; k++)
            magnitude = Math.Max(magnitude, -_withoutTau[k, k]);
        for (var i = 0; i < model.Resolvents.Length; i++)
            magnitude = Math.Max(magnitude, model.Magnitude(i, model.Weighted(i, multipliers)));
        Rounding = RoundingPerRow * (model.Size + 10) * magnitude;

        var (byOutput, byExcess) = model.HalfGradients(multipliers);
        Products.Add(_withoutTau, -1, model.Outputs, byOutput, upper);
        Products.Add(_withoutTau, -1, model.Excesses, byExcess, upper);
    }

    /// <summary>How far rounding can move an eigenvalue.</summary>
    public double Rounding { get; }

    public double LeastEigenvalue(double tau) => Eigenvalues.At(At(tau), 0);

    /// <summary>
    /// The same test by Cholesky factorisation, which is many times quicker, with half the allowance for rounding.
    /// </summary>
    public bool Proves(double tau)
    {
        var matrix = At(tau);
        matrix.AddToDiagonal(Rounding / 2);
        return Cholesky.TryFactor(matrix);
    }

    private DenseMatrix At(double tau)
    {
        var matrix = _withoutTau.Clone();
        matrix.Slice(0, 0, _states, _states).AddToDiagonal(tau);
        return matrix;
    }
}
