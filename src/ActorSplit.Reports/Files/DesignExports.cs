using ActorSplit.Scenarios;

namespace ActorSplit.Reports;

/// <summary>A design for other tools: Graphviz, NumPy and spreadsheets.</summary>
internal static class DesignExports
{
    /// <summary>Above this size a saved design too gives its edges in place of its matrices.</summary>
    private const int LargestMatrix = 1000;

    public static void Write(string folder, DesignView view)
    {
        var design = view.Result.Design;
        DesignFile.Save(Path.Combine(folder, "design.json"), view.Result);
        AtomicFile.WriteText(Path.Combine(folder, "design.dot"), output => WriteDot(output, view.Names, design));
        ReportFolder.WriteCsv(Path.Combine(folder, "edges.csv"), design.Edges
            .Select(edge => new object?[] { edge.First + 1, edge.Second + 1, edge.Z, edge.W }).Prepend(["first", "second", "z", "w"]));
        ReportFolder.WriteCsv(Path.Combine(folder, "slack.csv"), view.Slacks
            .Select(link => new object?[] { view.Names[link.First], view.Names[link.Second], link.Slack.Milliseconds, link.IsExact })
            .Prepend(["first", "second", "slack", "exact"]));
        if (design.Size > LargestMatrix)
            return;

        foreach (var (name, matrix) in new[] { ("z.csv", design.Z), ("w.csv", design.W) })
            ReportFolder.WriteCsv(Path.Combine(folder, name), matrix.EnumerateRows().Select(row => row.Select(entry => (object?)entry).ToArray()));
    }

    private static void WriteDot(TextWriter output, ImmutableArray<string> names, SplittingDesign design)
    {
        output.WriteLine("// Blue arrows are Z, in the order of evaluation. Dashed orange lines are W.");
        output.WriteLine("digraph design {\n  node [fontname=\"Helvetica\"];\n  edge [fontname=\"Helvetica\", fontsize=10];");
        foreach (var (resolvent, name) in names.Index())
            output.WriteLine($"  {resolvent + 1} [label={Quote(name)}];");
        foreach (var edge in design.Edges)
        {
            var (earlier, later) = design.InOrder(edge);
            var ends = $"  {earlier + 1} -> {later + 1}";
            if (edge.Z != 0)
                output.WriteLine($"{ends} [label=\"{Words.Number(edge.Z)}\", color=\"{Palette.Blue}\"];");
            if (edge.W != 0)
                output.WriteLine($"{ends} [label=\"{Words.Number(edge.W)}\", color=\"{Palette.Orange}\", dir=none, style=dashed];");
        }

        output.WriteLine("}");
    }

    /// <summary>Graphviz expands backslash escapes and HTML entities even within quotes.</summary>
    private static string Quote(string name) =>
        $"\"{Words.Label(name, 200).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;")}\"";
}
