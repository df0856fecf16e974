namespace ActorSplit.Reports;

/// <summary>Chooses the resolvents that a plot shows when it has no room for all.</summary>
internal static class Focus
{
    /// <summary>In listed order: those that matter most, then their neighbours, so that their messages can be seen.</summary>
    public static int[] Of(SplittingDesign design, IEnumerable<int> important, int most)
    {
        if (design.Size <= most)
            return [.. Enumerable.Range(0, design.Size)];

        var neighbours = Enumerable.Range(0, design.Size).Select(_ => new Queue<int>()).ToArray();

        // W is connected, and resolvents that it joins keep in step, so their evaluations lie close in time.
        foreach (var edge in design.Edges.Where(edge => edge.W != 0))
        {
            neighbours[edge.First].Enqueue(edge.Second);
            neighbours[edge.Second].Enqueue(edge.First);
        }

        var chosen = important.DefaultIfEmpty(0).Distinct().Take(most / 2).ToHashSet();
        var turns = new Queue<int>(chosen.Order());
        while (chosen.Count < most && turns.TryDequeue(out var resolvent))
        {
            if (!neighbours[resolvent].TryDequeue(out var neighbour))
                continue;
            if (chosen.Add(neighbour))
                turns.Enqueue(neighbour);
            turns.Enqueue(resolvent);
        }

        return [.. chosen.Order()];
    }

    /// <summary>The sentence that admits to a choice, or null when all are shown.</summary>
    public static string? Note(int shown, int size) =>
        shown < size ? $"Only {shown} of the {Words.Count(size)} resolvents are shown, around the critical cycle." : null;
}
