namespace ActorSplit.TestSupport;

/// <summary>Finds files of the checkout, and of the reference folder beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    public static string SharedPathOf(string relativePath) => PathOf(Path.Combine("..", "shared", relativePath));

    /// <summary>Why tests of the reference folder are skipped, or null when they run. In CI its absence fails them.</summary>
    public static string? SharedSkipReason =>
        Directory.Exists(SharedPathOf("reference")) || IsCi ? null : "Needs the reference folder ../shared beside the checkout.";

    public static bool IsCi => Environment.GetEnvironmentVariable("CI") == "true";

    private static string FindRoot()
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            if (File.Exists(Path.Combine(folder.FullName, "ActorSplit.sln")))
                return folder.FullName;
        }

        throw new DirectoryNotFoundException($"No ActorSplit.sln above {AppContext.BaseDirectory}.");
    }
}
