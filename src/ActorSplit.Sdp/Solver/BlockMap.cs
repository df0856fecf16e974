using System.Runtime.CompilerServices;
using ActorSplit.Sdp.Dense;
using ActorSplit.Sdp.Model;

namespace ActorSplit.Sdp.Solver;

/// <summary>The linear map from variables to one block's matrix, and its adjoint.</summary>
internal sealed class BlockMap
{
    // A row for each dense vector, through which the terms that use it share one matrix product.
    private readonly DenseMatrix _perDenseVector;

    public BlockMap(LmiBlock block)
    {
        Size = block.Size;
        Vectors = new VectorSet(block);
        _perDenseVector = new DenseMatrix(Vectors.DenseCount, Size);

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
        var anyDense = false;
        _perDenseVector.Clear();
        foreach (ref readonly var term in terms)
        {
            if (term.U >= _perDenseVector.Rows)
                continue;
            Vectors[term.V].AddTo(_perDenseVector.Row(term.U), y.IsEmpty ? term.Weight : term.Weight * y[term.Variable]);
            anyDense = true;
        }

        target.Clear();
        if (anyDense)
        {
            Products.Add(target, 1, Vectors.DenseRows, _perDenseVector, ProductForm.TransposeLeft);
            Products.Symmetrize(target);
        }

        foreach (ref readonly var term in terms)
        {
            if (term.U >= _perDenseVector.Rows)
                AddSparseTerm(target, term, y.IsEmpty ? term.Weight : term.Weight * y[term.Variable]);
        }
    }

    /// <summary>Adds the inner product of each A_i with a symmetric matrix to target[i].</summary>
    [MethodImpl(Kernel.Hot)]
    public void AddAdjoint(Span<double> target, DenseMatrix symmetric)
    {
        Vectors.Multiply(_perDenseVector, symmetric);
        foreach (ref readonly var term in Terms.AsSpan())
        {
            var product = term.U < _perDenseVector.Rows
                ? Vectors[term.V].Dot(_perDenseVector.Row(term.U))
                : SparseProduct(symmetric, term);
            target[term.Variable] += term.Weight * product;
        }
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

    [MethodImpl(Kernel.Inline)]
    private void AddSparseTerm(in DenseMatrix target, in Term term, double weight)
    {
        SparseVector u = Vectors[term.U], v = Vectors[term.V];
        for (var a = 0; a < u.Indices.Length; a++)
        {
            for (var b = 0; b < v.Indices.Length; b++)
            {
                var half = 0.5 * weight * u.Values[a] * v.Values[b];
                target[u.Indices[a], v.Indices[b]] += half;
                target[v.Indices[b], u.Indices[a]] += half;
            }
        }
    }

    [MethodImpl(Kernel.Inline)]
    private double SparseProduct(in DenseMatrix symmetric, in Term term)
    {
        var (indices, values) = Vectors[term.V];
        var sum = 0.0;
        for (var b = 0; b < indices.Length; b++)
            sum += values[b] * Vectors[term.U].Dot(symmetric.Row(indices[b]));
        return sum;
    }
}
