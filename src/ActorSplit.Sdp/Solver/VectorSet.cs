using System.Runtime.CompilerServices;
using ActorSplit.Sdp.Dense;
using ActorSplit.Sdp.Model;

namespace ActorSplit.Sdp.Solver;

/// <summary>
/// The vectors of a block as the rows of a matrix V, reordered so that the dense ones come first and multiply as one.
/// </summary>
internal sealed class VectorSet
{
    private const int FewEntries = 4;

    private readonly SparseVector[] _sparse;
    private readonly int[] _positions;

    public VectorSet(LmiBlock block)
    {
        (_sparse, _positions) = (new SparseVector[block.Vectors.Count], new int[block.Vectors.Count]);
        DenseRows = new DenseMatrix(block.Vectors.Count(IsDense), block.Size);
        for (int k = 0, nextDense = 0, nextSparse = DenseCount; k < Count; k++)
        {
            var vector = block.Vectors[k];
            _positions[k] = IsDense(vector) ? nextDense++ : nextSparse++;
            _sparse[_positions[k]] = vector;
            NonZeros += vector.Indices.Length;
            if (IsDense(vector))
                vector.AddTo(DenseRows.Row(_positions[k]), 1);
        }

        bool IsDense(SparseVector vector) => vector.Indices.Length > Math.Max(FewEntries, block.Size / Products.DenseAdvantage);
    }

    public int Count => _sparse.Length;

    public DenseMatrix DenseRows { get; }

    public int DenseCount => DenseRows.Rows;

    public long NonZeros { get; }

    public ref readonly SparseVector this[int vector] => ref _sparse[vector];

    /// <summary>
    /// The term in this set's numbering, with the denser vector as U, since only V is ever walked entry by entry.
    /// </summary>
    public Term Renumber(Term term)
    {
        int u = _positions[term.U], v = _positions[term.V];
        return _sparse[u].Indices.Length >= _sparse[v].Indices.Length ? term with { U = u, V = v } : term with { U = v, V = u };
    }

    /// <summary>target = as many of the first rows of V source as it has, which is at least the dense ones.</summary>
    public void Multiply(DenseMatrix target, DenseMatrix source)
    {
        Products.Multiply(target.Slice(0, 0, DenseCount, target.Columns), DenseRows, source);
        for (var k = DenseCount; k < target.Rows; k++)
            MultiplyRow(target.Row(k), k, source);
    }

    /// <summary>One row of V source.</summary>
    [MethodImpl(Kernel.Inline)]
    public void MultiplyRow(Span<double> target, int vector, in DenseMatrix source)
    {
        var (indices, values) = _sparse[vector];
        Vectors.Combine(target, source, indices, values);
    }
}
