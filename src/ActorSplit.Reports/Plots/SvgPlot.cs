using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace ActorSplit.Reports;

/// <summary>Draws a plot as SVG with OxyPlot, on white so that it reads on any background.</summary>
internal static class SvgPlot
{
    private static readonly OxyColor Ink = OxyColor.Parse("#1f2933");
    private static readonly OxyColor Rule = OxyColor.Parse("#e4e7eb");

    public static void Write(Plot plot, Stream output)
    {
        var model = new PlotModel
        {
            Title = Text(plot.Title),
            TitleFontSize = 14,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Helvetica, Arial, sans-serif",
            Background = OxyColors.White,
            TextColor = Ink,
            Padding = new OxyThickness(12, 10, 18, 10),
            PlotAreaBorderThickness = new OxyThickness(0),
            Axes = { AxisOf(plot.X, AxisPosition.Bottom), AxisOf(plot.Y, AxisPosition.Left) },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomLeft,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendMargin = 2,
                    LegendLineSpacing = 3,
                },
            },
        };
        foreach (var layer in plot.Layers.Where(layer => !layer.IsEmpty))
            SvgLayers.Add(model, layer, plot.X);

        var height = plot.Height + 90;
        var aspect = Math.Abs((plot.X.To - plot.X.From) / (plot.Y.To - plot.Y.From) ?? 1);
        var width = plot.IsSquare
            ? Math.Round(aspect * plot.Height) + (plot.X.Title is null ? 30 : 140)
            : plot.IsWide ? 900 : 600;
        SvgExporter.Export(
            model, output, width, height, isDocument: false, new TextMeasurer(), useVerticalTextAlignmentWorkaround: true);
    }

    /// <summary>OxyPlot reads "_{" and "^{" as the start of an index, which an invisible character prevents.</summary>
    public static string? Text(string? text) =>
        text is null ? null : Words.Clean(text).Replace("_{", "_\u2060{").Replace("^{", "^\u2060{");

    private static OxyPlot.Axes.Axis AxisOf(Axis axis, AxisPosition position)
    {
        OxyPlot.Axes.Axis result = axis switch
        {
            { Ticks: { } ticks } =>
                new NamedAxis(ticks, slanted: position == AxisPosition.Bottom && ticks.Any(tick => tick.Text.Length > 6)),
            { IsLog: true } =>
                new LogarithmicAxis { MajorGridlineStyle = LineStyle.Solid, MinimumPadding = 0.03, MaximumPadding = 0.03 },
            _ => new LinearAxis { MajorGridlineStyle = LineStyle.Solid, MinimumPadding = 0.03, MaximumPadding = 0.05 },
        };
        (result.Position, result.Title, result.IsAxisVisible) = (position, Text(axis.Title), axis.Title is not null);
        (result.MajorGridlineColor, result.TickStyle, result.AxisTitleDistance) = (Rule, TickStyle.None, 12);
        var (low, high) = (axis.From ?? double.NaN, axis.To ?? double.NaN);
        (result.Minimum, result.Maximum, result.StartPosition, result.EndPosition) = low > high
            ? (high, low, 1, 0)
            : (low, high, 0, 1);
        return result;
    }

    /// <summary>Estimates generously, with no font at hand. OxyPlot's own tables run short and clip labels.</summary>
    private sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(fontSize * (0.3 + text.Sum(WidthOf)), 1.15 * fontSize);

        private static double WidthOf(char letter) => letter switch
        {
            'i' or 'l' or 'j' or 't' or 'f' or 'r' or ' ' or '.' or ',' or '-' or '(' or ')' => 0.34,
            'm' or 'w' or 'M' or 'W' or '%' or > '\u2000' => 1,
            _ => char.IsUpper(letter) ? 0.74 : 0.58,
        };
    }

    private sealed class NamedAxis : LinearAxis
    {
        private readonly IReadOnlyList<Tick> _ticks;

        public NamedAxis(IReadOnlyList<Tick> ticks, bool slanted) =>
            (_ticks, Angle, LabelFormatter) =
                (ticks, slanted ? -45 : 0, at => Text(ticks.FirstOrDefault(tick => tick.At == at).Text) ?? "");

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            majorLabelValues = majorTickValues = [.. _ticks.Select(tick => tick.At)];
            minorTickValues = [];
        }
    }
}
