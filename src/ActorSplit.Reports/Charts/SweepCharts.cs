using ActorSplit.Experiments;

namespace ActorSplit.Reports;

/// <summary>The distributions of a sweep, and the effect of each varied field.</summary>
internal static class SweepCharts
{
    private const int MostValues = 40;

    public static Plot Histogram(string id, string title, Axis x, IReadOnlyList<double> values, bool areWhole = false)
    {
        var (least, range) = (values.Min(), values.Max() - values.Min());
        var width = range > 1e-9 * least
            ? range / Math.Clamp(Math.Ceiling(2 * Math.Cbrt(values.Count)), 1, 60)
            : Math.Max(least / 50, 1e-3);
        width = areWhole ? Math.Ceiling(width) : width;

        // Whole numbers get bins that hold equally many of them; the others get bins centred on the least value.
        var start = least - (areWhole ? 0.5 : width / 2);
        var bins =
            from bin in values.CountBy(value => Math.Floor((value - start) / width)).OrderBy(bin => bin.Key)
            let left = start + (bin.Key * width)
            let note = $"{Wording.Count(bin.Value, "run")}\nfrom {Words.Number(left)} to {Words.Number(left + width)}"
            select new Span(left + (0.03 * width), 0, left + (0.97 * width), bin.Value, note);
        var (axis, count) =
            (x with { From = start - width, To = least + range + (2 * width) }, new Axis("Runs (count)") { From = 0 });
        return new Plot(id, title, axis, count, [new Boxes(null, Palette.Blue, [.. bins])]) { Height = 260 };
    }

    /// <summary>The share of all runs that had finished by each time. Runs that never finished keep it below 100%.</summary>
    public static Plot FinishedBy(IReadOnlyList<double> milliseconds, int runs, TimeScale scale)
    {
        var ranked = milliseconds.Order().Index().ToList();
        var steps = ranked.Thin(300)
            .Append(ranked[^1])
            .Distinct()
            .SelectMany(run => new[] { run.Index, run.Index + 1 }, (run, done) => new Point(
                scale.Of(run.Item), 100.0 * done / runs,
                $"{Words.Percent((run.Index + 1.0) / runs)} finished by {Words.Time(run.Item)}"));
        var share = new Axis("Runs finished (%)") { From = 0, To = 103 };
        return new Plot(
            "finished-by", "Chance of finishing in time", scale.Axis(), share, [new Curve(null, Palette.Blue, [.. steps])])
        {
            Height = 260,
        };
    }

    /// <summary>
    /// The time and the chance of success at each value of a field, over all seeds and all values of the others.
    /// </summary>
    public static IEnumerable<Plot> Effect(SweepResult sweep, int field)
    {
        var all = sweep.Runs.GroupBy(run => run.Values[field]).ToList();
        var values = all.Thin(MostValues).Select((runs, place) =>
            (Place: place, Name: Words.Label(runs.Key), Statistics: SweepStatistics.Of([.. runs]))).ToList();
        var name = Words.Label(sweep.Fields[field], 48);
        var x = Axis.Columns(name, values.ConvertAll(value => value.Name));
        var note = values.Count < all.Count
            ? $"Summarised: it shows {values.Count} of the {Words.Count(all.Count)} values."
            : null;

        var timed = values.Where(value => value.Statistics.Time is not null)
            .Select(value => (value.Place, value.Name, Time: value.Statistics.Time!))
            .ToList();
        if (timed.Count > 0)
        {
            var scale = TimeScale.For(timed.Max(value => value.Time.P95));
            var ranges =
                timed.ConvertAll(value => new Span(value.Place, scale.Of(value.Time.P5), value.Place, scale.Of(value.Time.P95)));
            var medians = timed.ConvertAll(value => new Point(
                value.Place, scale.Of(value.Time.P50),
                $"{value.Name}: median {Words.Time(value.Time.P50)}\n"
                    + $"90% from {Words.Time(value.Time.P5)} to {Words.Time(value.Time.P95)}"));
            yield return new Plot(
                $"effect-{field + 1}-time", $"Time by {name}", x, scale.Axis() with { From = 0 },
                WithRanges("Median", medians, "5th to 95th percentile", ranges))
            {
                Caption = note,
            };
        }

        var shares = values.ConvertAll(value => new Point(
            value.Place, 100.0 * value.Statistics.Succeeded / value.Statistics.Runs,
            $"{value.Name}: {Words.Count(value.Statistics.Succeeded)} of {Wording.Count(value.Statistics.Runs, "run")}"));
        var intervals = values.ConvertAll(value => new Span(
            value.Place, 100 * value.Statistics.SuccessInterval!.Value.Low, value.Place,
            100 * value.Statistics.SuccessInterval.Value.High));
        yield return new Plot(
            $"effect-{field + 1}-success", $"Success by {name}", x,
            new Axis("Runs that met their goal (%)") { From = -4, To = 104 },
            WithRanges("Share", shares, "95% confidence interval", intervals))
        {
            Caption = note,
        };
    }

    private static Layer[] WithRanges(string name, List<Point> points, string rangeName, List<Span> ranges) =>
    [
        new Segments(rangeName, Palette.Sky, ranges) { Width = 6, Opacity = 0.7 },
        new Curve(name, Palette.Blue, points) { Width = 0, Marker = Marker.Circle, MarkerSize = 9 },
    ];
}
