namespace ActorSplit.Experiments;

/// <summary>Removes faults from a failing plan.</summary>
internal static class FaultRemoval
{
    private const int MostTriedAlone = 200;
    private const int MostTriedInPairs = 16;

    /// <summary>
    /// Leaves a plan from which no single fault can be taken, and finds a lone culprit or a pair wherever it can.
    /// </summary>
    public static async Task MinimiseAsync(FailingPlan plan)
    {
        var original = plan.Faults;
        await RemoveChunksAsync(plan).ConfigureAwait(false);

        // Delta debugging can settle on several mild faults when one severe fault, already dropped, would do.
        if (plan.Faults.Length > 1 && original.Length <= MostTriedAlone)
            await TakeFirstAsync(plan, original.Select(fault => ImmutableArray.Create(fault))).ConfigureAwait(false);
        if (plan.Faults.Length > 2 && original.Length <= MostTriedInPairs)
        {
            var pairs = original
                .SelectMany((one, index) => original.Skip(index + 1).Select(other => ImmutableArray.Create(one, other)));
            await TakeFirstAsync(plan, pairs).ConfigureAwait(false);
        }
    }

    /// <summary>Zeller and Hildebrandt's delta debugging, on complements.</summary>
    private static async Task RemoveChunksAsync(FailingPlan plan)
    {
        var chunk = plan.Faults.Length / 2;
        while (chunk >= 1)
        {
            var before = plan.Faults.Length;
            for (var start = 0; start < plan.Faults.Length;)
            {
                var rest = plan.Faults.RemoveRange(start, Math.Min(chunk, plan.Faults.Length - start));
                if (rest.IsEmpty || !await plan.TryAsync(rest).ConfigureAwait(false))
                    start += chunk;
            }

            chunk = Math.Min(plan.Faults.Length < before ? chunk : chunk / 2, plan.Faults.Length / 2);
        }
    }

    private static async Task TakeFirstAsync(FailingPlan plan, IEnumerable<ImmutableArray<Fault>> candidates)
    {
        foreach (var candidate in candidates)
        {
            if (await plan.TryAsync(candidate).ConfigureAwait(false))
                return;
        }
    }
}
