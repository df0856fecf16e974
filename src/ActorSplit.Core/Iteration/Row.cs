namespace ActorSplit;

/// <summary>
/// One linear combination that a resolvent forms: a leading vector of its own, then single inputs, then shared sums. The slot
/// after the last input stands for the resolvent's own x.
/// </summary>
/// <param name="Slots">The single inputs.</param>
/// <param name="Sums">The shared sums.</param>
/// <param name="Weights">One for the leading vector and for each of the rest, in that order.</param>
internal sealed record Row(int[] Slots, SharedSum[] Sums, double[] Weights)
{
    /// <summary>The input of (17): (v + the earlier x_j weighted by L) / (1 - L_ii).</summary>
    public static Row ForInput(int self, Wiring wiring, SharedSums sums, double divisor) =>
        Gather(
            self, wiring, sums, 1 / divisor,
            SharedSums.GroupsOf(wiring, input => input.L).Select(group => (group.Entry / divisor, group.Members)));

    /// <summary>The update (12b): v - step (W x)_i.</summary>
    public static Row ForUpdate(int self, Wiring wiring, SharedSums sums, double step)
    {
        var own = step * wiring.Inputs.Sum(input => input.W);
        var groups = new List<(double, int[])>();
        foreach (var (entry, members) in SharedSums.GroupsOf(wiring, input => input.W))
        {
            // "All the others" differs from row to row, but "all, less my own" is one sum for everybody.
            var widened = SharedSums.With(members, self);
            var widen = sums.UsersOf(widened) > Math.Max(1, sums.UsersOf(members));
            groups.Add((-step * entry, widen ? widened : members));
            own += widen ? step * entry : 0;
        }

        return Gather(self, wiring, sums, 1, [.. groups, (own, [self])]);
    }

    /// <summary>
    /// The update (11b) of one z_r, from the senders along W. The terms left out cancel in this resolvent's entry of M' z, so
    /// (11) needs no message that (12) does not.
    /// </summary>
    public static Row ForLiftedUpdate(Wiring wiring, IReadOnlyDictionary<int, double> rowOfM, double step)
    {
        int[] slots = [.. Enumerable.Range(0, wiring.Inputs.Length).Where(
            slot => wiring.Inputs[slot] is { W: not 0 } input && rowOfM.ContainsKey(input.Sender))];
        var weights = Array.ConvertAll(slots, slot => step * rowOfM[wiring.Inputs[slot].Sender]);
        return new Row([.. slots, wiring.Inputs.Length], [], [1, .. weights, -weights.Sum()]);
    }

    private static Row Gather(
        int self, Wiring wiring, SharedSums sums, double lead, IEnumerable<(double Weight, int[] Members)> groups)
    {
        var senders = Array.ConvertAll(wiring.Inputs, input => input.Sender);
        var singles = new List<(int Slot, double Weight)>();
        var shared = new List<(SharedSum Sum, double Weight)>();
        foreach (var (weight, members) in groups)
        {
            var slots = Array.ConvertAll(
                members, member => member == self ? senders.Length : Array.BinarySearch(senders, member));
            if (sums.Find(members) is var (id, prefix))
                shared.Add((new SharedSum(id, prefix, slots), weight));
            else
                singles.AddRange(slots.Select(slot => (slot, weight)));
        }

        return new Row(
            [.. singles.Select(term => term.Slot)],
            [.. shared.Select(term => term.Sum)],
            [lead, .. singles.Select(term => term.Weight), .. shared.Select(term => term.Weight)]);
    }
}
