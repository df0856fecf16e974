namespace ActorSplit;

/// <summary>A sum that several rows share: its number, that of the sum without its last member, and its members' slots.</summary>
internal sealed record SharedSum(int Id, int? Prefix, int[] Slots)
{
    public double[] Ones { get; } = [.. Slots.Select(_ => 1.0)];
}

/// <summary>
/// The values of each shared sum in the last two iterations. Only resolvents on one thread that see the same x_j may share one.
/// </summary>
internal sealed class SumCache
{
    private readonly Dictionary<int, Entry> _entries = [];
    private double[][] _members = [];
    private double[]? _scratch;

    /// <summary>A vector for the thread's own use within one evaluation.</summary>
    public double[] Scratch(int length) => _scratch ??= new double[length];

    public double[] ValueOf(SharedSum sum, long iteration, double[][] inputs)
    {
        var last = inputs[sum.Slots[^1]];
        if (!_entries.TryGetValue(KeyOf(sum.Id, iteration), out var entry))
            _entries[KeyOf(sum.Id, iteration)] = entry = new Entry(new double[last.Length]);
        if (entry.Iteration == iteration)
            return entry.Value;

        entry.Iteration = iteration;
        if (sum.Prefix is { } id && _entries.TryGetValue(KeyOf(id, iteration), out var prefix) && prefix.Iteration == iteration)
        {
            WeightedSum.Into(entry.Value, [prefix.Value, last], sum.Ones);
            return entry.Value;
        }

        if (_members.Length < sum.Slots.Length)
            _members = new double[sum.Slots.Length][];
        for (var member = 0; member < sum.Slots.Length; member++)
            _members[member] = inputs[sum.Slots[member]];
        WeightedSum.Into(entry.Value, _members.AsSpan(0, sum.Slots.Length), sum.Ones);
        return entry.Value;
    }

    private static int KeyOf(int id, long iteration) => (2 * id) + (int)(iteration & 1);

    private sealed record Entry(double[] Value)
    {
        public long Iteration { get; set; } = -1;
    }
}
