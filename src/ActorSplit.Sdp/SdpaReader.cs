using ActorSplit.Sdp.Model;

namespace ActorSplit.Sdp;

/// <summary>
/// Reads SDPA's sparse format (.dat-s), in which SDPLIB is published: minimise c.y subject to the sum of y_i F_i, less F_0,
/// being positive semidefinite. The rows of diagonal blocks that have entries become linear inequalities, in order.
/// </summary>
public static class SdpaReader
{
    /// <summary>Dense matrices of this order are the largest that one array can hold.</summary>
    private const int MaxOrder = 46_000;

    /// <summary>Reads one problem. Memory grows with the text, never with the sizes that it declares.</summary>
    /// <exception cref="FormatException">The text is not such a problem. The message gives the line and the cause.</exception>
    public static SdpProblem Read(TextReader text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var numbers = new SdpaNumbers(text);
        var variables = numbers.Integer("the number of variables", 1, MaxOrder);
        numbers.SkipRestOfLine();
        var blockCount = numbers.Integer("the number of blocks", 1, int.MaxValue);
        numbers.SkipRestOfLine();

        var problem = new SdpProblem();
        var blocks = new List<(int Size, LmiBlock? Matrix)>();
        while (blocks.Count < blockCount)
        {
            var size = numbers.Integer("a block size", -int.MaxValue, MaxOrder);
            if (size == 0)
                throw numbers.Error("a block size is 0; use a positive size, or a negative one for a diagonal block");
            blocks.Add((Math.Abs(size), size > 0 ? problem.AddBlock(size) : null));
        }

        numbers.EndRecord("the block sizes");
        while (problem.VariableCount < variables)
            problem.AddVariable(numbers.Real("a cost"));
        numbers.EndRecord("the costs");
        ReadEntries(numbers, problem, blocks);
        return problem;
    }

    private static void ReadEntries(SdpaNumbers numbers, SdpProblem problem, List<(int Size, LmiBlock? Matrix)> blocks)
    {
        var seen = new HashSet<(int, int, int, int)>();
        var diagonals = new SortedDictionary<(int Block, int Row), List<(int Variable, double Value)>>();
        while (numbers.BeginLine())
        {
            var matrix = numbers.Integer("a matrix number", 0, problem.VariableCount);
            var block = numbers.Integer("a block number", 1, blocks.Count) - 1;
            var row = numbers.Integer("a row", 1, blocks[block].Size) - 1;
            var column = numbers.Integer("a column", 1, blocks[block].Size) - 1;
            var value = numbers.Real("the entry's value");
            if (!seen.Add((matrix, block, Math.Min(row, column), Math.Max(row, column))))
                throw numbers.Error("this entry or its mirror image was given before; give one triangle, and each entry once");

            var variable = matrix == 0 ? SdpProblem.Constant : matrix - 1;
            if (blocks[block].Matrix is { } lmi)
                lmi.AddEntry(variable, row, column, matrix == 0 ? -value : value);
            else if (row != column)
                throw numbers.Error("the entry is off the diagonal of a diagonal block; give the block a positive size");
            else if (!diagonals.TryAdd((block, row), [(variable, value)]))
                diagonals[(block, row)].Add((variable, value));
            numbers.EndRecord("an entry's five numbers");
        }

        foreach (var entries in diagonals.Values)
        {
            problem.AddInequality(
                [.. entries.Where(entry => entry.Variable != SdpProblem.Constant)],
                entries.Find(entry => entry.Variable == SdpProblem.Constant).Value);
        }
    }
}
