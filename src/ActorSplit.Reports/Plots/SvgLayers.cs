using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ActorSplit.Reports;

/// <summary>Turns layers into OxyPlot's series, without the marks that lie outside the picture.</summary>
internal static class SvgLayers
{
    private const int Shades = 65;

    public static void Add(PlotModel model, Layer layer, Axis x)
    {
        var colour = OxyColor.FromAColor((byte)(255 * layer.Opacity), OxyColor.Parse(layer.Colour));
        switch (layer)
        {
            case Curve curve:
                model.Series.Add(Line(curve, colour, curve.Points.Select(point => new DataPoint(point.X, point.Y))));
                foreach (var point in curve.Points.Where(point => point.Label is not null))
                    model.Annotations.Add(Label(point));
                break;
            case Segments segments when segments.Items.Any(IsInView):
                model.Series.Add(Line(segments, colour, segments.Items.Where(IsInView).SelectMany(span =>
                    new[] { new DataPoint(span.X1, span.Y1), new DataPoint(span.X2, span.Y2), DataPoint.Undefined })));
                break;
            case Boxes boxes when boxes.Items.Any(IsInView):
                model.Series.Add(Rectangles(boxes.Name, colour, boxes.Items.Where(IsInView).Select(span =>
                    new RectangleBarItem(span.X1, span.Y1, span.X2, span.Y2))));
                break;
            case HeatMap map:
                AddHeatMap(model, map);
                break;
        }

        bool IsInView(Span span) => !(Math.Max(span.X1, span.X2) < x.From || Math.Min(span.X1, span.X2) > x.To);
    }

    private static LineSeries Line(Layer layer, OxyColor colour, IEnumerable<DataPoint> points) => new()
    {
        Title = SvgPlot.Text(layer.Name),
        ItemsSource = points.ToList(),
        Color = colour,
        StrokeThickness = layer.Width,
        LineStyle = layer.Width == 0 ? LineStyle.None : layer.IsDashed ? LineStyle.Dash : LineStyle.Solid,
        MinimumSegmentLength = 0,
        MarkerFill = colour,
        MarkerStroke = colour,
        MarkerSize = (layer as Curve)?.MarkerSize / 2 ?? 0,
        MarkerType = Enum.Parse<MarkerType>(((layer as Curve)?.Marker ?? Marker.None).ToString()),
    };

    private static TextAnnotation Label(Point point) => new()
    {
        Text = SvgPlot.Text(point.Label),
        TextPosition = new DataPoint(point.X, point.Y),
        TextVerticalAlignment = VerticalAlignment.Middle,
        StrokeThickness = 0,
        ClipByXAxis = false,
        ClipByYAxis = false,
    };

    private static RectangleBarSeries Rectangles(string? name, OxyColor colour, IEnumerable<RectangleBarItem> items)
    {
        var series = new RectangleBarSeries
        {
            Title = SvgPlot.Text(name),
            FillColor = colour,
            StrokeThickness = 0,
            LabelFormatString = null,
        };
        foreach (var item in items)
            series.Items.Add(item);
        return series;
    }

    /// <summary>Draws each run of equal cells as one rectangle, which keeps block designs small and sharp.</summary>
    private static void AddHeatMap(PlotModel model, HeatMap map)
    {
        var palette = OxyPalette.Interpolate(Shades, [.. map.Scale.Select(OxyColor.Parse)]);
        model.Axes.Add(
            new LinearColorAxis { Position = AxisPosition.Right, Palette = palette, Minimum = map.Low, Maximum = map.High });
        List<RectangleBarItem> runs = [];
        foreach (var (row, values) in map.Rows.Index())
        {
            var shades = Array.ConvertAll(values, value =>
                value == 0 ? -1 : (int)Math.Round(Math.Clamp((value - map.Low) / (map.High - map.Low), 0, 1) * (Shades - 1)));
            for (int first = 0, next = 1; first < shades.Length; next++)
            {
                if (next < shades.Length && shades[next] == shades[first])
                    continue;
                if (shades[first] is >= 0 and var shade)
                    runs.Add(new(first - 0.5, row - 0.5, next - 0.5, row + 0.5) { Color = palette.Colors[shade] });
                first = next;
            }
        }

        model.Series.Add(Rectangles(null, OxyColors.Black, runs));
    }
}
