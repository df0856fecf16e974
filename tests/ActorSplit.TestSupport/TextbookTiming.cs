namespace ActorSplit.TestSupport;

/// <summary>(23)-(27) straight from the dense matrices, as a check that shares no code with the product.</summary>
public static class TextbookTiming
{
    /// <summary>Each iteration's start times, and when it ends.</summary>
    public static IEnumerable<(double[] Starts, double End)> Iterations(Scenario scenario, SplittingDesign design)
    {
        var (l, w, all) = (design.L, design.W, Enumerable.Range(0, design.Size).ToArray());
        double Finish(double[] starts, int i) => starts[i] + scenario.Resolvents[i].Compute.Mean.Milliseconds;
        double Arrival(double[] starts, int i, int j) => Finish(starts, i) + scenario.Network.LatencyOf(i, j)!.Mean.Milliseconds;

        var ready = new double[design.Size];
        while (true)
        {
            var starts = new double[design.Size];
            foreach (var j in design.Order)
                starts[j] = all.Where(i => i != j && l[j, i] != 0).Select(i => Arrival(starts, i, j)).Append(ready[j]).Max();
            ready = [.. all.Select(
                j => all.Where(i => i != j && w[j, i] != 0).Select(i => Arrival(starts, i, j)).Append(Finish(starts, j)).Max())];
            yield return (starts, ready.Max());
        }
    }
}
