using ActorSplit.Sdp.Dense;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Design;

/// <summary>
/// The differences between two runs in a worst case. Row i of each matrix belongs to resolvent i, and the columns are the
/// dimensions of the space. Any operators of the classes that take each row of <see cref="X"/> to that row of
/// <see cref="OperatorValues"/>, and 0 to 0, contract by <see cref="Ratio"/> from the starts <see cref="V"/> and 0.
/// </summary>
public sealed class WorstCase
{
    /// <summary>
    /// An interior-point solution has full rank; directions this much weaker than the strongest are its residue.
    /// </summary>
    private const double RankTolerance = 1e-8;

    internal WorstCase(IterationModel model, double step, DenseMatrix gram)
    {
        var eigen = gram.ToMatrix().Evd(Symmetricity.Symmetric);
        var values = eigen.EigenValues.Real();
        var coordinates = Matrix<double>.Build.DenseOfColumnVectors(
            from k in Enumerable.Range(0, values.Count).Reverse()
            where values[k] >= RankTolerance * values[^1]
            select eigen.EigenVectors.Column(k) * Math.Sqrt(values[k]));
        var state = coordinates.SubMatrix(0, model.States, 0, coordinates.ColumnCount);
        var normalise = Math.Sqrt(model.Basis.Scale) / state.FrobeniusNorm();

        Ratio = Math.Pow((model.NextState(step).ToMatrix() * coordinates).FrobeniusNorm() / state.FrobeniusNorm(), 2);
        V = model.Basis.Input.ToMatrix().TransposeThisAndMultiply(state) * normalise;
        X = model.Outputs.ToMatrix() * coordinates * normalise;
        var excesses = model.Excesses.ToMatrix() * coordinates * normalise;
        OperatorValues = excesses + X.MapIndexed((i, _, x) => model.Resolvents[i].Mu * x);
    }

    /// <summary>The difference of the starts of iteration (12). Its columns sum to zero, and its norm in the form is 1.</summary>
    public Matrix<double> V { get; }

    /// <summary>The differences of the resolvents' outputs.</summary>
    public Matrix<double> X { get; }

    /// <summary>The differences of the operators' values at those outputs: V + (L - I) X.</summary>
    public Matrix<double> OperatorValues { get; }

    /// <summary>The squared norm of the difference after one iteration.</summary>
    public double Ratio { get; }
}
