namespace ActorSplit.Reports;

/// <summary>An axis. Without a title it is not drawn, as in a picture of a graph.</summary>
internal sealed record Axis(string? Title)
{
    private const int MostTicks = 32;

    /// <summary>The value at the left or bottom, or null to fit the data. It may exceed <see cref="To"/>.</summary>
    public double? From { get; init; }

    public double? To { get; init; }

    public bool IsLog { get; init; }

    /// <summary>Named positions, or null for numbers.</summary>
    public IReadOnlyList<Tick>? Ticks { get; init; }

    /// <summary>Names at 0, 1, 2 and so on from left to right, thinned where there are many.</summary>
    public static Axis Columns(string title, IReadOnlyList<string> names, int mostTicks = 12) => new(title)
    {
        From = -0.5,
        To = names.Count - 0.5,
        Ticks = [.. names.Select((name, place) => new Tick(place, name)).Thin(mostTicks)],
    };

    /// <summary>The same from top to bottom.</summary>
    public static Axis Rows(string title, IReadOnlyList<string> names, int mostTicks = MostTicks) =>
        Columns(title, names, mostTicks) with { From = names.Count - 0.5, To = -0.5 };

    /// <summary>The height in pixels of a plot with so many rows.</summary>
    public static int HeightOfRows(int rows, int rowHeight = 24) => 60 + Math.Clamp(rows * rowHeight, 100, 640);
}

internal readonly record struct Tick(double At, string Text);
