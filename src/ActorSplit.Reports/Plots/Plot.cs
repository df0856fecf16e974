namespace ActorSplit.Reports;

/// <summary>What a plot shows. Both the interactive page and the SVG file are drawn from it. All its text is plain.</summary>
/// <param name="Id">The name of its file, unique on its page and never from users' text.</param>
/// <param name="Title">Its heading.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Layers">What is drawn, the lowest first.</param>
internal sealed record Plot(string Id, string Title, Axis X, Axis Y, IReadOnlyList<Layer> Layers) : Block
{
    /// <summary>How to read it, and what was left out.</summary>
    public string? Caption { get; init; }

    /// <summary>In pixels, without heading and legend.</summary>
    public int Height { get; init; } = 300;

    /// <summary>Whether it takes the page's whole width rather than half.</summary>
    public bool IsWide { get; init; }

    /// <summary>Whether a unit is as long on both axes.</summary>
    public bool IsSquare { get; init; }

    /// <summary>Stretches of the horizontal axis that the page offers to jump to.</summary>
    public IReadOnlyList<View> Views { get; init; } = [];
}

internal sealed record View(string Name, double Min, double Max);
