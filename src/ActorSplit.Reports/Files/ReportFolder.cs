using ActorSplit.Scenarios;

namespace ActorSplit.Reports;

internal static class ReportFolder
{
    /// <summary>Writes each plot as SVG and then the page, and returns the page's path.</summary>
    public static string WritePage(string folder, Page page)
    {
        foreach (var plot in page.Plots)
            AtomicFile.Write(Path.Combine(folder, page.PathOf(plot)), output => SvgPlot.Write(plot, output));

        var path = Path.Combine(folder, page.FileName);
        AtomicFile.WriteText(path, output => new HtmlPage(page, output).Write());
        return path;
    }

    public static void WriteCsv(string path, IEnumerable<object?[]> rows) => AtomicFile.WriteText(path, output =>
    {
        var csv = new CsvWriter(output);
        foreach (var row in rows)
            csv.WriteRow(row);
    });
}
