using System.Reflection;

namespace ActorSplit.Reports;

/// <summary>The style sheet and scripts that every page embeds.</summary>
internal static class PageAssets
{
    public static string Style { get; } = Read(typeof(PageAssets).Assembly, "report.css");

    public static string Script { get; } = Read(typeof(PageAssets).Assembly, "traces.js")
        + Read(typeof(PageAssets).Assembly, "report.js");

    public static string Plotly { get; } = Read(typeof(Plotly.NET.Chart).Assembly, ".min.js");

    private static string Read(Assembly assembly, string ending)
    {
        var name = assembly.GetManifestResourceNames().Single(name => name.EndsWith(ending, StringComparison.Ordinal));
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
