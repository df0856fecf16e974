using ActorSplit.Sdp.Dense;
using ActorSplit.Sdp.Model;

namespace ActorSplit.Sdp.Solver;

/// <summary>
/// The equalities in reduced row echelon form, R y = f, each row solved for one basic variable. Iterates start on the
/// equalities and move by T d, where T recomputes the basic entries of d from the others, so they never leave them.
/// </summary>
internal sealed class EqualityBasis
{
    private const double Dependence = 1e-11;
    private const double Inconsistency = 1e-9;

    private readonly int _variables, _equalities;
    private readonly List<int> _basic = [];

    // Each row is [coefficients | value | its combination of the original equalities].
    private readonly DenseMatrix _rows;

    public EqualityBasis(List<LinearRow> equalities, int variables)
    {
        (_variables, _equalities) = (variables, equalities.Count);
        _rows = new DenseMatrix(Math.Min(_equalities, variables + 1), variables + 1 + _equalities);
        for (var e = 0; e < _equalities && Contradiction is null; e++)
            Eliminate(equalities[e], e);
    }

    /// <summary>Multipliers that combine the equalities into 0 = 1, if there are any.</summary>
    public double[]? Contradiction { get; private set; }

    /// <summary>The solution of the equalities in which only basic variables are not zero.</summary>
    public double[] ParticularSolution()
    {
        var y = new double[_variables];
        for (var r = 0; r < _basic.Count; r++)
            y[_basic[r]] = _rows[r, _variables];
        return y;
    }

    /// <summary>Applies T', removing from a gradient the part that multipliers of the equalities can account for.</summary>
    public void Reduce(Span<double> gradient)
    {
        for (var r = 0; r < _basic.Count; r++)
            Vectors.Add(gradient, -gradient[_basic[r]], _rows.Row(r));
    }

    /// <summary>The multipliers of the original equalities that account for that part.</summary>
    public double[] Multipliers(ReadOnlySpan<double> gradient)
    {
        var multipliers = new double[_equalities];
        for (var r = 0; r < _basic.Count; r++)
            Vectors.Add(multipliers, gradient[_basic[r]], _rows.Row(r)[(_variables + 1)..]);
        return multipliers;
    }

    /// <summary>Applies T.</summary>
    public void Complete(Span<double> direction)
    {
        for (var r = 0; r < _basic.Count; r++)
            direction[_basic[r]] -= Vectors.Dot(direction, _rows.Row(r));
    }

    /// <summary>
    /// Replaces the upper triangle of M with that of T'MT, and the rows of basic variables with the identity's.
    /// </summary>
    public void Reduce(DenseMatrix schur)
    {
        var rank = _basic.Count;
        if (rank == 0)
            return;

        // With H the basic rows of M and B their basic columns, T'MT = M - R'U - U'R for U = H - BR/2.
        var stacked = new DenseMatrix(3 * rank, _variables);
        var corner = new DenseMatrix(rank, rank);
        DenseMatrix echelon = _rows.Slice(0, 0, rank, _variables), u = stacked.Slice(rank, 0, rank, _variables);
        for (var r = 0; r < rank; r++)
        {
            for (var j = 0; j < _variables; j++)
                u[r, j] = schur[Math.Min(j, _basic[r]), Math.Max(j, _basic[r])];
            for (var k = 0; k < rank; k++)
                corner[r, k] = u[r, _basic[k]];
        }

        Products.Add(u, -0.5, corner, echelon);
        echelon.CopyTo(stacked.Slice(0, 0, rank, _variables));
        echelon.CopyTo(stacked.Slice(2 * rank, 0, rank, _variables));
        Products.Add(
            schur, -1, stacked.Slice(0, 0, 2 * rank, _variables), stacked.Slice(rank, 0, 2 * rank, _variables),
            ProductForm.TransposeLeft | ProductForm.Upper);
        foreach (var variable in _basic)
        {
            schur.Row(variable).Clear();
            schur.Slice(0, variable, variable, 1).Clear();
            schur[variable, variable] = 1;
        }
    }

    private void Eliminate(LinearRow equality, int number)
    {
        var row = _rows.Row(_basic.Count);
        row.Clear();
        equality.Coefficients.AddTo(row, 1);
        (row[_variables], row[_variables + 1 + number]) = (-equality.Constant, 1);
        double size = Vectors.Norm(equality.Coefficients.Values), valueSize = Math.Abs(equality.Constant);
        for (var r = 0; r < _basic.Count; r++)
        {
            var factor = row[_basic[r]];
            valueSize += Math.Abs(factor * _rows[r, _variables]);
            if (factor != 0)
                Vectors.Add(row, -factor, _rows.Row(r));
        }

        var pivot = 0;
        for (var j = 1; j < _variables; j++)
            pivot = Math.Abs(row[j]) > Math.Abs(row[pivot]) ? j : pivot;
        if (_variables > 0 && Math.Abs(row[pivot]) > Dependence * size)
        {
            AddPivot(row, pivot);
        }
        else if (Math.Abs(row[_variables]) > Inconsistency * (size + valueSize))
        {
            Contradiction = new double[_equalities];
            Vectors.Scale(Contradiction, 1 / row[_variables], row[(_variables + 1)..]);
        }
    }

    private void AddPivot(Span<double> row, int pivot)
    {
        Vectors.Scale(row, 1 / row[pivot], row);
        row[pivot] = 1;
        for (var r = 0; r < _basic.Count; r++)
        {
            if (_rows[r, pivot] != 0)
                Vectors.Add(_rows.Row(r), -_rows[r, pivot], row);
        }

        _basic.Add(pivot);
    }
}
