using System.Runtime.InteropServices;

namespace ActorSplit;

/// <summary>
/// Finds the sums of x_j that several rows of L and W have in common, such as a whole block's. The grouping depends on the design
/// alone, so the bits are the same whether resolvents really share a sum or each computes its own.
/// </summary>
internal sealed class SharedSums
{
    private const int FewestMembers = 3;
    private readonly Dictionary<string, Usage> _usages = [];

    /// <param name="wirings">Every resolvent's rows.</param>
    public SharedSums(Wiring[] wirings)
    {
        for (var self = 0; self < wirings.Length; self++)
        {
            foreach (var (_, members) in GroupsOf(wirings[self], input => input.L))
                Count(members);
            foreach (var (_, members) in GroupsOf(wirings[self], input => input.W))
            {
                Count(members);
                Count(With(members, self));
            }
        }
    }

    /// <summary>The row's senders, gathered by equal entry.</summary>
    public static IEnumerable<(double Entry, int[] Members)> GroupsOf(Wiring wiring, Func<Input, double> entryOf) =>
        wiring.Inputs.Where(input => entryOf(input) != 0).GroupBy(entryOf, input => input.Sender)
            .Select(group => (group.Key, group.ToArray()));

    public static int[] With(int[] members, int self) => [.. members.Append(self).Order()];

    /// <summary>How many rows could use this sum.</summary>
    public int UsersOf(int[] members) => _usages.GetValueOrDefault(KeyOf(members))?.Users ?? 0;

    /// <summary>The sum's number and that of the same sum without its last member, or null if sharing it gains nothing.</summary>
    public (int Id, int? Prefix)? Find(int[] members)
    {
        if (!_usages.TryGetValue(KeyOf(members), out var usage))
            return null;
        var prefix = _usages.GetValueOrDefault(KeyOf(members.AsSpan(..^1)));
        return usage.Users > 1 || prefix is not null ? (usage.Id, prefix?.Id) : null;
    }

    private static string KeyOf(ReadOnlySpan<int> members) => new(MemoryMarshal.Cast<int, char>(members));

    private void Count(int[] members)
    {
        if (members.Length < FewestMembers)
            return;
        var key = KeyOf(members);
        _usages.TryAdd(key, new Usage(_usages.Count));
        _usages[key].Users++;
    }

    private sealed record Usage(int Id)
    {
        public int Users { get; set; }
    }
}
