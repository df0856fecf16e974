using System.Text.Json.Serialization;

namespace ActorSplit.Reports;

/// <summary>Marks of one colour. A layer with a name and at least one mark is in the legend.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Curve), "curve")]
[JsonDerivedType(typeof(Segments), "segments")]
[JsonDerivedType(typeof(Boxes), "boxes")]
[JsonDerivedType(typeof(HeatMap), "heatMap")]
internal abstract record Layer(string? Name, string Colour)
{
    public double Opacity { get; init; } = 1;

    /// <summary>The width of its lines in pixels.</summary>
    public double Width { get; init; } = 2;

    public bool IsDashed { get; init; }

    public abstract bool IsEmpty { get; }
}

/// <summary>Points, joined by a line unless its width is 0.</summary>
internal sealed record Curve(string? Name, string Colour, IReadOnlyList<Point> Points) : Layer(Name, Colour)
{
    public Marker Marker { get; init; }

    public double MarkerSize { get; init; } = 7;

    public override bool IsEmpty => Points.Count == 0;
}

internal sealed record Segments(string? Name, string Colour, IReadOnlyList<Span> Items) : Layer(Name, Colour)
{
    public override bool IsEmpty => Items.Count == 0;
}

internal sealed record Boxes(string? Name, string Colour, IReadOnlyList<Span> Items) : Layer(Name, Colour)
{
    public override bool IsEmpty => Items.Count == 0;
}

/// <summary>A square matrix with its cells at whole coordinates. Colours saturate at the limits, and 0 is left blank.</summary>
internal sealed record HeatMap(double[][] Rows, IReadOnlyList<string> Names, double Low, double High) : Layer(null, Palette.Blue)
{
    public IReadOnlyList<string> Scale { get; init; } = [Palette.Blue, "#f2f2f2", Palette.Vermilion];

    public override bool IsEmpty => false;
}

/// <summary>A point, with the lines that hovering shows and a label that is always shown.</summary>
internal readonly record struct Point(double X, double Y, string? Note = null, string? Label = null);

/// <summary>The two ends of a segment, or opposite corners of a box, with the lines that hovering shows.</summary>
internal readonly record struct Span(double X1, double Y1, double X2, double Y2, string? Note = null)
{
    /// <summary>A horizontal bar on a row.</summary>
    public static Span Bar(double row, double from, double to, string note, double thickness = 0.64) =>
        new(from, row - (thickness / 2), to, row + (thickness / 2), note);
}

internal enum Marker
{
    None,
    Circle,
    Square,
    Diamond,
    Triangle,
    Cross,
}
