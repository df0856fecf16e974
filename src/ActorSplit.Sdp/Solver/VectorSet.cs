using System.Runtime.CompilerServices;
using ActorSplit.Sdp.Dense;
using ActorSplit.Sdp.Model;

namespace ActorSplit.Sdp.Solver;

/// <summary>The vectors of a block as the rows of a matrix V, multiplied densely or sparsely as is quicker.</summary>
internal sealed class VectorSet
{
    private readonly SparseVector[] _sparse;
    private readonly DenseMatrix _dense;

    public VectorSet(LmiBlock block)
    {
        _sparse = [.. block.Vectors];
        foreach (var vector in _sparse)
            NonZeros += vector.Indices.Length;
        IsDense = NonZeros > (long)Count * block.Size / 12;
        _dense = new DenseMatrix(IsDense ? Count : 0, block.Size);
        for (var k = 0; k < _dense.Rows; k++)
            _sparse[k].AddTo(_dense.Row(k), 1);
    }

    public int Count => _sparse.Length;

    public long NonZeros { get; }

    public bool IsDense { get; }

    public ref readonly SparseVector this[int vector] => ref _sparse[vector];

    /// <summary>target = V source.</summary>
    public void Multiply(DenseMatrix target, DenseMatrix source)
    {
        if (IsDense)
        {
            Products.Multiply(target, _dense, source);
            return;
        }

        for (var k = 0; k < Count; k++)
            MultiplyRow(target.Row(k), k, source);
    }

    /// <summary>One row of V source.</summary>
    [MethodImpl(Kernel.Hot)]
    public void MultiplyRow(Span<double> target, int vector, in DenseMatrix source)
    {
        var (indices, values) = _sparse[vector];
        if (indices.Length == 0)
            target.Clear();
        else
            Vectors.Scale(target, values[0], source.Row(indices[0]));
        for (var k = 1; k < indices.Length; k++)
            Vectors.Add(target, values[k], source.Row(indices[k]));
    }

    /// <summary>target = V' source.</summary>
    [MethodImpl(Kernel.Hot)]
    public void MultiplyTransposed(DenseMatrix target, DenseMatrix source)
    {
        if (IsDense)
        {
            Products.Multiply(target, _dense, source, ProductForm.TransposeLeft);
            return;
        }

        target.Clear();
        for (var vector = 0; vector < Count; vector++)
        {
            var (indices, values) = _sparse[vector];
            for (var k = 0; k < indices.Length; k++)
                Vectors.Add(target.Row(indices[k]), values[k], source.Row(vector));
        }
    }
}
