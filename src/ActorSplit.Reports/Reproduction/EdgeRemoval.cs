using ActorSplit.Design.Spectral;

namespace ActorSplit.Reports;

/// <summary>Figures 10 and 11: edges leave Z one by one, from the fully connected design to two blocks and beyond.</summary>
internal static class EdgeRemoval
{
    private const double FixedStep = 0.5;
    private const double Target = 0.5;

    private static readonly string[] Steps = ["Step 0.5", "Best step"];

    private static readonly string[] Columns =
        ["removed", "edgesOfZ", "cycleTime", "tauAtFixedStep", "tauAtBestStep", "timeAtFixedStep", "timeAtBestStep"];

    /// <summary>Figure 11: row by row in each half in turn, then between the halves, from the diagonal outwards.</summary>
    public static List<(int First, int Second)> Order(int size)
    {
        var half = size / 2;
        var pairs = Enumerable.Range(0, half * half).Select(cell => (First: cell / half, Second: cell % half));
        var within = pairs.Where(pair => pair.First < pair.Second)
            .SelectMany(pair => new[] { pair, (pair.First + half, pair.Second + half) });
        var between = pairs.Select(pair => (pair.First, Second: pair.Second + half))
            .OrderBy(pair => (pair.Second - pair.First, pair.Second));
        return [.. within, .. between];
    }

    public static async Task<Outcome> ComputeAsync(Lab lab)
    {
        var size = lab.IsFull ? 24 : 12;
        var (order, half) = (Order(size), size / 2);

        // Past this, the two resolvents beside the middle would be left with one edge each, which no design allows.
        var last = order.FindLastIndex(pair => pair.Second - pair.First == half - 2) + 1;
        var trials = await lab
            .EachAsync(Enumerable.Range(0, last + 1), count => $"{count} edges removed", count => TrialAsync(lab, size, count))
            .ConfigureAwait(false);
        var points = trials.OfType<Trial>().ToList();
        var twoBlock = points.Single(point => point.Removed == half * (half - 1));
        var total = new Axis("Total time (ms)") { From = 0 };
        Plot[] plots =
        [
            new("a", "Contraction against time per iteration", new Axis("Cycle time (ms)"), ContractionTable.TauAxis,
                Curves(points, twoBlock, (point, step) => (point.CycleTime, point.Taus[step]))),
            new("b", "Time to a contraction of 0.5", new Axis("Edges removed from Z (count)"), total,
                Curves(points, twoBlock, (point, step) => (point.Removed, point.Total(step)))),
            DrawOrder(size, order[..points[^1].Removed]),
        ];
        var rows = points.Select(point => new object?[]
        {
            point.Removed, point.Edges, point.CycleTime, point.Taus[0], point.Taus[1], point.Total(0), point.Total(1),
        });
        return new Outcome(
            $"Class 2 with {size} resolvents and the largest Fiedler values; every evaluation and message takes 1 ms. "
                + "The paper names no fixed step, so we take Figure 6's. Only Z loses edges, for as long as a design exists. "
                + "The total time is the cycle time times log 0.5 / log τ.",
            plots, Columns, rows, [.. ClaimsOf(points, twoBlock)]);
    }

    private static async Task<Trial?> TrialAsync(Lab lab, int size, int removed)
    {
        var (order, pattern) = (Order(size), new EdgePattern(size));
        order.ForEach(pair => pattern.AllowW(pair.First, pair.Second));
        order[removed..].ForEach(pair => pattern.AllowZ(pair.First, pair.Second));
        var spec = new SdpSpec { Objective = SpectralObjective.MaxFiedler };
        if (PatternDesigner.Weigh(pattern, spec, lab.CancellationToken) is not { } result)
            return null;

        var scenario = Lab.Problem(new SavedSpec(result), size, unrestricted: size - 1);
        var atFixed = await lab.AnalyzeAsync(scenario with { Step = FixedStep }).ConfigureAwait(false);
        var atBest = await lab.AnalyzeAsync(scenario).ConfigureAwait(false);
        return new Trial(
            removed, result.Design.Edges.Count(edge => edge.Z != 0), atBest.Timing.CycleTime.Milliseconds,
            [atFixed.Tuning.Contraction?.Tau, atBest.Tuning.Contraction?.Tau]);
    }

    private static IEnumerable<Claim> ClaimsOf(List<Trial> points, Trial twoBlock)
    {
        var (first, last, settled) = (points[0], points[^1], points.First(point => point.CycleTime <= twoBlock.CycleTime));
        yield return new Claim(
            "The time per iteration falls until the two-block design, and no further.",
            points.Zip(points.Skip(1)).All(pair => pair.Second.CycleTime <= pair.First.CycleTime)
                && last.CycleTime == twoBlock.CycleTime,
            $"It is {Words.Time(first.CycleTime)} with every edge, {Words.Time(twoBlock.CycleTime)} with two blocks "
                + $"and {Words.Time(last.CycleTime)} at the end.");
        yield return new Claim(
            "It falls gradually, over at least half of the removals within the blocks.", 2 * settled.Removed >= twoBlock.Removed,
            $"It reaches {Words.Time(settled.CycleTime)} after {settled.Removed} of the {twoBlock.Removed}, "
                + $"when the optimal Z uses {settled.Edges} edges; the two-block design has {twoBlock.Edges}.");
        foreach (var (step, name) in Steps.Index())
        {
            var least = points.Min(point => point.Total(step));
            yield return new Claim(
                $"{name}: no design beats the two-block design's total time by 0.1%.", twoBlock.Total(step) <= least * 1.001,
                $"It is {Words.Time(first.Total(step))} with every edge, {Words.Time(twoBlock.Total(step))} with two blocks "
                    + $"and {Words.Time(last.Total(step))} at the end. The least is {Words.Time(least)}.");
        }
    }

    private static Layer[] Curves(List<Trial> points, Trial twoBlock, Func<Trial, int, (double X, double? Y)> place)
    {
        var curves = Steps.Select((name, step) => Palette.Series(step, name, points.SelectMany(point => At(point, step))));
        var mark = new Curve("Two blocks", Palette.Vermilion, [.. At(twoBlock, 0), .. At(twoBlock, 1)]);
        return
        [
            .. curves.Select(curve => curve with { MarkerSize = 4 }),
            mark with { Width = 0, Marker = Marker.Diamond, MarkerSize = 12 },
        ];

        Point[] At(Trial point, int step) => place(point, step) is (var x, { } y) ? [new Point(x, y, point.Note(step))] : [];
    }

    private static Plot DrawOrder(int size, List<(int First, int Second)> order)
    {
        var names = Enumerable.Range(1, size).Select(number => $"{number}").ToArray();
        var turns = Array.ConvertAll(names, _ => new double[size]);
        foreach (var (turn, (first, second)) in order.Index())
            turns[first][second] = turns[second][first] = turn + 1;
        var map = new HeatMap(turns, names, 0, order.Count) { Scale = ["#cfe8f7", Palette.Blue, "#002b45"] };
        return new Plot(
            "-order", "Figure 11: the turn at which each edge leaves Z", Axis.Columns("Column (resolvent)", names),
            Axis.Rows("Row (resolvent)", names), [map])
        {
            IsSquare = true,
            Height = 380,
        };
    }

    private sealed record Trial(int Removed, int Edges, double CycleTime, double?[] Taus)
    {
        public double? Total(int step) => Taus[step] is < 1 and { } tau ? CycleTime * Math.Log(Target) / Math.Log(tau) : null;

        public string Note(int step) =>
            $"{Removed} edges removed\nτ = {Words.Number(Taus[step])}, total {Words.Time(Total(step))}";
    }
}
