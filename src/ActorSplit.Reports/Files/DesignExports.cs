using ActorSplit.Scenarios;

namespace ActorSplit.Reports;

/// <summary>A design for other tools: Graphviz, NumPy and spreadsheets.</summary>
internal static class DesignExports
{
    private const int LongestName = 200;
    private const string ZStyle = $"color=\"{Palette.Blue}\"";
    private const string WStyle = $"color=\"{Palette.Orange}\", dir=none, style=dashed";

    public static void Write(string folder, DesignView view)
    {
        var design = view.Result.Design;
        var names = view.Names.Select(name => Words.Label(name, LongestName)).ToArray();
        DesignFile.Save(Path.Combine(folder, "design.json"), view.Result);
        AtomicFile.WriteText(Path.Combine(folder, "design.dot"), output => WriteDot(output, names, design));
        ReportFolder.WriteCsv(Path.Combine(folder, "edges.csv"), design.Edges
            .Select(edge => new object?[] { edge.First + 1, edge.Second + 1, edge.Z, edge.W })
            .Prepend(["first", "second", "z", "w"]));
        ReportFolder.WriteCsv(Path.Combine(folder, "slack.csv"), view.Slacks
            .Select(link => new object?[] { names[link.First], names[link.Second], link.Slack.Milliseconds, link.IsExact })
            .Prepend(["first", "second", "slack", "exact"]));
        if (design.Size > SavedDesignCodec.LargestDense)
            return;

        foreach (var (name, matrix) in new[] { ("z.csv", design.Z), ("w.csv", design.W) })
            ReportFolder.WriteCsv(Path.Combine(folder, name), matrix.ToRowArrays().Select(row => row.Cast<object?>().ToArray()));
    }

    private static void WriteDot(TextWriter output, string[] names, SplittingDesign design)
    {
        output.WriteLine("// Blue arrows are Z, in the order of evaluation. Dashed orange lines are W.");
        output.WriteLine("digraph design {\n  node [fontname=\"Helvetica\"];\n  edge [fontname=\"Helvetica\", fontsize=10];");
        foreach (var (resolvent, name) in names.Index())
            output.WriteLine($"  {resolvent + 1} [label={Quote(name)}];");
        foreach (var edge in design.Edges)
        {
            var (earlier, later) = design.InOrder(edge);
            foreach (var (entry, style) in new[] { (edge.Z, ZStyle), (edge.W, WStyle) }.Where(matrix => matrix.Item1 != 0))
                output.WriteLine($"  {earlier + 1} -> {later + 1} [label=\"{Words.Number(entry)}\", {style}];");
        }

        output.WriteLine("}");
    }

    /// <summary>Graphviz expands backslash escapes and HTML entities even within quotes.</summary>
    private static string Quote(string name) =>
        $"\"{name.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;")}\"";
}
