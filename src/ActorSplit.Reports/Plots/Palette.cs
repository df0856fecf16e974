namespace ActorSplit.Reports;

/// <summary>
/// Okabe and Ito's colours, which colour-blind readers can tell apart, and a grey that suits light and dark pages.
/// </summary>
internal static class Palette
{
    public const string Blue = "#0072b2";
    public const string Sky = "#56b4e9";
    public const string Orange = "#e69f00";
    public const string Vermilion = "#d55e00";
    public const string Green = "#009e73";
    public const string Purple = "#cc79a7";
    public const string Grey = "#808a96";

    private static readonly string[] Colours = [Blue, Orange, Green, Vermilion, Purple, Sky, Grey];

    /// <summary>One of several curves. They differ in marker and then in dash too, so colour is never the only cue.</summary>
    public static Curve Series(int index, string name, IEnumerable<Point> points) =>
        new(name, Colours[index % Colours.Length], [.. points])
        {
            Marker = Marker.Circle + (index % (int)Marker.Cross),
            IsDashed = index >= Colours.Length,
        };
}
