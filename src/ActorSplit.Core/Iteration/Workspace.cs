namespace ActorSplit;

/// <summary>A sum that several rows share: its number, that of the sum without its last member, and its members' slots.</summary>
internal sealed record SharedSum(int Id, int? Prefix, int[] Slots)
{
    public double[] Ones { get; } = [.. Slots.Select(_ => 1.0)];
}

/// <summary>
/// One thread's scratch space, with the values of each shared sum in the last two iterations. Only resolvents that see the same
/// x_j may share one.
/// </summary>
/// <param name="part">The entries of every vector that this thread computes, or null for all.</param>
internal sealed class Workspace(Range? part = null)
{
    private readonly Dictionary<int, Entry> _entries = [];
    private double[][] _members = [];
    private double[][] _terms = [];
    private double[]? _scratch;

    public Range? Part => part;

    /// <summary>A vector for the thread's own use within one evaluation.</summary>
    public double[] Scratch(int length) => _scratch ??= new double[length];

    /// <summary>Forms a row's linear combination.</summary>
    public void Form(Row row, double[] lead, double[] result, long iteration, double[][] inputs)
    {
        if (_terms.Length < row.Weights.Length)
            _terms = new double[row.Weights.Length][];
        var count = 0;
        _terms[count++] = lead;
        foreach (var slot in row.Slots)
            _terms[count++] = inputs[slot];
        foreach (var sum in row.Sums)
            _terms[count++] = ValueOf(sum, iteration, inputs);
        WeightedSum.Into(result, _terms.AsSpan(0, count), row.Weights, part);
    }

    private double[] ValueOf(SharedSum sum, long iteration, double[][] inputs)
    {
        var last = inputs[sum.Slots[^1]];
        if (!_entries.TryGetValue(KeyOf(sum.Id, iteration), out var entry))
            _entries[KeyOf(sum.Id, iteration)] = entry = new Entry(new double[last.Length]);
        if (entry.Iteration == iteration)
            return entry.Value;

        entry.Iteration = iteration;
        if (sum.Prefix is { } id && _entries.TryGetValue(KeyOf(id, iteration), out var prefix) && prefix.Iteration == iteration)
        {
            WeightedSum.Into(entry.Value, [prefix.Value, last], sum.Ones, part);
            return entry.Value;
        }

        if (_members.Length < sum.Slots.Length)
            _members = new double[sum.Slots.Length][];
        for (var member = 0; member < sum.Slots.Length; member++)
            _members[member] = inputs[sum.Slots[member]];
        WeightedSum.Into(entry.Value, _members.AsSpan(0, sum.Slots.Length), sum.Ones, part);
        return entry.Value;
    }

    private static int KeyOf(int id, long iteration) => (2 * id) + (int)(iteration & 1);

    private sealed record Entry(double[] Value)
    {
        public long Iteration { get; set; } = -1;
    }
}
