using System.Collections.Immutable;
using ActorSplit.Sdp.Dense;

namespace ActorSplit.Design;

/// <summary>
/// Orthonormal coordinates for the norm that a contraction is in. A state s has n - 1 entries and stands for v = Input' s,
/// which sums to zero by construction. One iteration takes it to s - gamma Update x.
/// </summary>
/// <param name="Input">In Theorem 7 a multiple of M; in Theorem 8 a basis of the complement of 1.</param>
/// <param name="Update">The matrix for which Input' Update = W.</param>
/// <param name="Scale">The squared norm of s over that of z or v. It keeps Input near unit size however small W is.</param>
internal sealed record StateBasis(DenseMatrix Input, DenseMatrix Update, double Scale)
{
    public static StateBasis For(SplittingDesign design, ContractionForm form)
    {
        var w = DenseMatrix.From(design.W);
        var update = new DenseMatrix(design.Size - 1, design.Size);
        if (form == ContractionForm.V)
        {
            var basis = ComplementOfOnes(design.Size);
            Products.MultiplySparse(update, basis, w);
            return new StateBasis(basis, update, 1);
        }

        var scale = 0.0;
        for (var i = 0; i < design.Size; i++)
            scale = Math.Max(scale, w[i, i] / 2);
        var input = Factor(w, scale, design.Order);
        update.Add(scale, input);
        return new StateBasis(input, update, scale);
    }

    /// <summary>Orthonormal rows that sum to zero. Halving the range again and again leaves log n entries in a column.</summary>
    private static DenseMatrix ComplementOfOnes(int size)
    {
        var basis = new DenseMatrix(size - 1, size);
        Split(0, size);
        return basis;

        void Split(int start, int end)
        {
            if (end - start < 2)
                return;
            var middle = (start + end) / 2;
            double left = middle - start, right = end - middle;
            basis.Row(middle - 1)[start..middle].Fill(Math.Sqrt(right / left / (left + right)));
            basis.Row(middle - 1)[middle..end].Fill(-Math.Sqrt(left / right / (left + right)));
            Split(start, middle);
            Split(middle, end);
        }
    }

    /// <summary>The M with n - 1 rows, triangular in the order of evaluation, for which M'M = W / scale.</summary>
    private static DenseMatrix Factor(DenseMatrix w, double scale, ImmutableArray<int> order)
    {
        var rank = w.Rows - 1;
        var ordered = new DenseMatrix(rank, w.Rows);
        for (var i = 0; i < rank; i++)
        {
            for (var j = i; j <= rank; j++)
                ordered[i, j] = w[order[i], order[j]] / scale;
        }

        var square = ordered.Slice(0, 0, rank, rank);
        if (!Cholesky.TryFactor(square))
            throw new SolverException("W is too nearly disconnected for a contraction in z. Strengthen its weakest edges.");
        Cholesky.SolveTransposed(square, ordered.Slice(0, rank, rank, 1));

        var factor = new DenseMatrix(rank, w.Rows);
        for (var i = 0; i < rank; i++)
        {
            for (var j = i; j <= rank; j++)
                factor[i, order[j]] = ordered[i, j];
        }

        return factor;
    }
}
