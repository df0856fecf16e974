using ActorSplit.Design.Spectral;

namespace ActorSplit.Reports;

/// <summary>Figures 10 and 11: edges leave Z one by one, from the fully connected design to two blocks and beyond.</summary>
internal static class EdgeRemoval
{
    private const double FixedStep = 0.5;
    private const double Target = 0.5;

    private static readonly string[] Steps = ["Step 0.5", "Best step"];

    /// <summary>Figure 11: row by row in each half in turn, then between the halves, from the diagonal outwards.</summary>
    public static List<(int First, int Second)> Order(int size)
    {
        var half = size / 2;
        var pairs = from first in Enumerable.Range(0, half) from second in Enumerable.Range(0, half) select (First: first, Second: second);
        var within = pairs.Where(pair => pair.First < pair.Second).SelectMany(pair => new[] { pair, (pair.First + half, pair.Second + half) });
        var between = pairs.Select(pair => (pair.First, Second: pair.Second + half)).OrderBy(pair => (pair.Second - pair.First, pair.Second));
        return [.. within, .. between];
    }

    public static async Task<Outcome> ComputeAsync(Lab lab)
    {
        var size = lab.IsFull ? 24 : 12;
        var (order, twoBlock) = (Order(size), size / 2 * ((size / 2) - 1));

        // Past this, the two resolvents beside the middle would be left with one edge each, which no design allows.
        var last = order.FindLastIndex(pair => pair.Second - pair.First == (size / 2) - 2) + 1;
        var trials = await lab.EachAsync(
            Enumerable.Range(0, last + 1), removed => $"{removed} edges removed", removed => TrialAsync(lab, size, order, removed)).ConfigureAwait(false);
        var points = trials.OfType<Trial>().ToList();
        var (atTwoBlock, beyond) = (points.Single(point => point.Removed == twoBlock), points.FindAll(point => point.Removed > twoBlock));
        var settled = points.First(point => point.CycleTime <= atTwoBlock.CycleTime);
        Claim[] claims =
        [
            new("The time per iteration falls until the two-block design, and no further.",
                points.Zip(points.Skip(1)).All(pair => pair.Second.CycleTime <= pair.First.CycleTime)
                    && beyond.TrueForAll(point => point.CycleTime == atTwoBlock.CycleTime),
                $"It goes from {Words.Time(points[0].CycleTime)} to {Words.Time(atTwoBlock.CycleTime)} at {twoBlock} edges removed, "
                    + $"and ends at {Words.Time(points[^1].CycleTime)}."),
            new("It falls gradually, over at least half of the removals within the blocks.", 2 * settled.Removed >= twoBlock,
                $"It reaches {Words.Time(settled.CycleTime)} after {settled.Removed} of the {twoBlock}, when Z has {settled.Edges} edges left."),
            .. Steps.Select((_, step) => IsBest(atTwoBlock, points, step)),
        ];
        var removedAxis = new Axis("Edges removed from Z (count)");
        Plot[] plots =
        [
            new("a", "Contraction against time per iteration", new Axis("Cycle time (ms)"), new Axis("Contraction τ (per iteration)"),
                Curves(points, atTwoBlock, (point, step) => (point.CycleTime, point.Taus[step]))),
            new("b", "Time to a contraction of 0.5", removedAxis, new Axis("Total time (ms)") { From = 0 },
                Curves(points, atTwoBlock, (point, step) => (point.Removed, point.Total(step)))),
            DrawOrder(size, order[..points[^1].Removed]),
        ];
        return new Outcome(
            $"Class 2 with {size} resolvents and the largest Fiedler values; every evaluation and message takes 1 ms. The paper names no fixed "
                + "step, so we take Figure 6's. Only Z loses edges, for as long as a design exists. The total time is the cycle time times log 0.5 / log τ.",
            plots, ["removed", "first", "second", "edgesOfZ", "cycleTime", "tauAtFixedStep", "tauAtBestStep", "timeAtFixedStep", "timeAtBestStep"],
            points.Select(point => new object?[]
            {
                point.Removed, point.Removed > 0 ? order[point.Removed - 1].First + 1 : null, point.Removed > 0 ? order[point.Removed - 1].Second + 1 : null,
                point.Edges, point.CycleTime, point.Taus[0], point.Taus[1], point.Total(0), point.Total(1),
            }),
            claims);
    }

    private static async Task<Trial?> TrialAsync(Lab lab, int size, List<(int First, int Second)> order, int removed)
    {
        var pattern = new EdgePattern(size);
        order.ForEach(pair => pattern.AllowW(pair.First, pair.Second));
        order[removed..].ForEach(pair => pattern.AllowZ(pair.First, pair.Second));
        if (PatternDesigner.Weigh(pattern, new SdpSpec { Objective = SpectralObjective.MaxFiedler }, lab.CancellationToken) is not { } design)
            return null;

        var scenario = Lab.Problem(new SavedSpec(design), size, unrestricted: size - 1);
        Analysis[] analyses =
            [await lab.AnalyzeAsync(scenario with { Step = FixedStep }).ConfigureAwait(false), await lab.AnalyzeAsync(scenario).ConfigureAwait(false)];
        return new Trial(
            removed, design.Design.Edges.Count(edge => edge.Z != 0), analyses[0].Timing.CycleTime.Milliseconds,
            Array.ConvertAll(analyses, one => one.Tuning.Contraction?.Tau));
    }

    private static Claim IsBest(Trial twoBlock, List<Trial> points, int step)
    {
        var best = points.MinBy(point => point.Total(step) ?? double.MaxValue)!;
        return new Claim(
            $"{Steps[step]}: the total time is least at the two-block design.", twoBlock.Total(step) <= best.Total(step) * 1.001,
            $"It is {Words.Time(points[0].Total(step))} with every edge, {Words.Time(twoBlock.Total(step))} with two blocks "
                + $"and {Words.Time(points[^1].Total(step))} at the end. "
                + $"The least is {Words.Time(best.Total(step))}, at {best.Removed} edges removed.");
    }

    private static Layer[] Curves(List<Trial> points, Trial twoBlock, Func<Trial, int, (double X, double? Y)> place)
    {
        return
        [
            .. Steps.Select((name, step) => Palette.Series(step, name, points.SelectMany(point => At(point, step))) with { MarkerSize = 4 }),
            new Curve("Two blocks", Palette.Vermilion, [.. At(twoBlock, 0), .. At(twoBlock, 1)]) { Width = 0, Marker = Marker.Diamond, MarkerSize = 12 },
        ];

        Point[] At(Trial point, int step) => place(point, step) is (var x, { } y)
            ? [new Point(x, y, $"{point.Removed} edges removed\nτ = {Words.Number(point.Taus[step])}, total {Words.Time(point.Total(step))}")]
            : [];
    }

    private static Plot DrawOrder(int size, List<(int First, int Second)> order)
    {
        var names = Enumerable.Range(1, size).Select(number => $"{number}").ToArray();
        var turns = Array.ConvertAll(names, _ => new double[size]);
        foreach (var (turn, (first, second)) in order.Index())
            turns[first][second] = turns[second][first] = turn + 1;
        var map = new HeatMap(turns, names, 0, order.Count) { Scale = ["#cfe8f7", Palette.Blue, "#002b45"] };
        return new Plot("-order", "Figure 11: the turn at which each edge leaves Z", Axis.Columns("Column (resolvent)", names), Axis.Rows("Row (resolvent)", names), [map])
        {
            IsSquare = true,
            Height = 380,
        };
    }

    private sealed record Trial(int Removed, int Edges, double CycleTime, double?[] Taus)
    {
        public double? Total(int step) => Taus[step] is < 1 and { } tau ? CycleTime * Math.Log(Target) / Math.Log(tau) : null;
    }
}
