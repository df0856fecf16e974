namespace ActorSplit.Docs.Tests;

/// <summary>The README and the pages under docs.</summary>
public static class Pages
{
    public static TheoryData<string> All =>
    [
        "README.md",
        .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Order(),
    ];

    public static string Read(string path) => File.ReadAllText(Repository.PathOf(path)).ReplaceLineEndings("\n");
}
