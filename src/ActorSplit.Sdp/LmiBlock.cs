using ActorSplit.Sdp.Model;

namespace ActorSplit.Sdp;

/// <summary>
/// One linear matrix inequality, C + the sum of y_i A_i being positive semidefinite. Each matrix is a sum of entries and of
/// outer products of vectors. The work of a solve grows with the numbers of terms and of vectors, so add a vector once and
/// use its number in every term that needs it.
/// </summary>
public sealed class LmiBlock
{
    private readonly SdpProblem _problem;
    private readonly Dictionary<int, int> _unitVectors = [];

    internal LmiBlock(SdpProblem problem, int index, int size) => (_problem, Index, Size) = (problem, index, size);

    /// <summary>The block's number in its problem.</summary>
    public int Index { get; }

    /// <summary>The number of rows, and of columns.</summary>
    public int Size { get; }

    /// <summary>When positive, the objective gains this multiple of the trace of the block's inverse.</summary>
    internal double InverseTraceCost { get; set; }

    internal List<SparseVector> Vectors { get; } = [];

    internal List<Term> Terms { get; } = [];

    /// <summary>Adds a vector of <see cref="Size"/> entries and returns its number.</summary>
    public int AddVector(ReadOnlySpan<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, Size);
        var entries = new (int, double)[Size];
        var count = 0;
        for (var i = 0; i < Size; i++)
        {
            if (values[i] != 0)
                entries[count++] = (i, values[i]);
        }

        return AddSparseVector(entries.AsSpan(0, count));
    }

    /// <summary>Adds a vector by its non-zero entries and returns its number. Repeated indices are summed.</summary>
    public int AddSparseVector(ReadOnlySpan<(int Index, double Value)> entries)
    {
        Vectors.Add(SparseVector.From(entries, Size));
        return Vectors.Count - 1;
    }

    /// <summary>The number of the vector that is 1 at an index and 0 elsewhere.</summary>
    public int UnitVector(int index)
    {
        if (!_unitVectors.TryGetValue(index, out var vector))
            _unitVectors[index] = vector = AddSparseVector([(index, 1)]);
        return vector;
    }

    /// <summary>Adds weight x (uv' + vu') / 2 to the matrix of a variable, or of <see cref="SdpProblem.Constant"/>.</summary>
    public void AddTerm(int variable, double weight, int u, int v)
    {
        if (variable != SdpProblem.Constant)
            Require.Index(variable, _problem.VariableCount);
        Require.Index(u, Vectors.Count);
        Require.Index(v, Vectors.Count);
        if (Require.Finite(weight) != 0)
            Terms.Add(new Term(variable, u, v, weight));
    }

    /// <summary>Adds a value to an entry, and to its mirror image, in the matrix of a variable or of the constant.</summary>
    public void AddEntry(int variable, int row, int column, double value) =>
        AddTerm(variable, row == column ? value : 2 * value, UnitVector(row), UnitVector(column));
}
