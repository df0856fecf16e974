using System.Runtime.CompilerServices;
using ActorSplit.Sdp.Dense;
using ActorSplit.Sdp.Model;

namespace ActorSplit.Sdp.Solver;

/// <summary>The linear map from variables to one block's matrix, and its adjoint.</summary>
internal sealed class BlockMap
{
    private readonly DenseMatrix _perVector;

    public BlockMap(LmiBlock block)
    {
        Size = block.Size;
        Vectors = new VectorSet(block);
        _perVector = new DenseMatrix(Vectors.Count, Size);

        var terms = block.Terms.ToArray();
        var keys = new long[terms.Length];
        var constants = 0;
        for (var k = 0; k < terms.Length; k++)
        {
            terms[k] = Vectors.Renumber(terms[k]);
            keys[k] = ((long)terms[k].Variable << 32) + k;
            constants += terms[k].Variable == SdpProblem.Constant ? 1 : 0;
        }

        Array.Sort(keys, terms);
        Terms = terms[constants..];
        Constant = new DenseMatrix(Size, Size);
        Sum(Constant, terms.AsSpan(0, constants), []);
    }

    public int Size { get; }

    public VectorSet Vectors { get; }

    /// <summary>The terms of the variables, in ascending order of variable.</summary>
    public Term[] Terms { get; }

    public DenseMatrix Constant { get; }

    /// <summary>target = the sum of y_i A_i.</summary>
    public void Apply(DenseMatrix target, ReadOnlySpan<double> y) => Sum(target, Terms, y);

    /// <summary>target = C + the sum of y_i A_i.</summary>
    public void Evaluate(DenseMatrix target, ReadOnlySpan<double> y)
    {
        Apply(target, y);
        target.Add(1, Constant);
    }

    /// <summary>Sums some terms, each times its variable's value, or times 1 when there are no values.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Sum(DenseMatrix target, ReadOnlySpan<Term> terms, ReadOnlySpan<double> y)
    {
        _perVector.Clear();
        foreach (ref readonly var term in terms)
            Vectors[term.V].AddTo(_perVector.Row(term.U), y.IsEmpty ? term.Weight : term.Weight * y[term.Variable]);
        Vectors.MultiplyTransposed(target, _perVector);
        Products.Symmetrize(target);
    }

    /// <summary>Adds the inner product of each A_i with a symmetric matrix to target[i].</summary>
    [MethodImpl(Kernel.Hot)]
    public void AddAdjoint(Span<double> target, DenseMatrix symmetric)
    {
        Vectors.Multiply(_perVector, symmetric);
        foreach (ref readonly var term in Terms.AsSpan())
            target[term.Variable] += term.Weight * Vectors[term.V].Dot(_perVector.Row(term.U));
    }

    /// <summary>Adds an estimate of each A_i's squared norm, which takes its terms to be orthogonal.</summary>
    public void AddSquaredNorms(Span<double> target)
    {
        var squares = new double[Vectors.Count];
        for (var k = 0; k < squares.Length; k++)
            squares[k] = Dense.Vectors.Dot(Vectors[k].Values, Vectors[k].Values);
        foreach (var term in Terms)
            target[term.Variable] += term.Weight * term.Weight * squares[term.U] * squares[term.V];
    }
}
