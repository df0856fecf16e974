namespace ActorSplit.Cli;

/// <summary>The folder that --out names.</summary>
internal static class OutputFolder
{
    /// <summary>Makes the folder and tries it, so that one that cannot be written is found before the work.</summary>
    /// <exception cref="InputException">It cannot be written.</exception>
    public static string Prepare(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            File.Create(Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
            return folder;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var reason = File.Exists(folder) ? "it is a file"
                : error is ArgumentException ? "it is no usable name"
                : error is UnauthorizedAccessException ? "access is denied"
                : error.Message.TrimEnd('.');
            throw new InputException(
                "--out", $"nothing can be written in '{folder}' ({reason})", "Name a folder that you may write to");
        }
    }
}
