using System.Text;

namespace ActorSplit.Scenarios;

/// <summary>
/// Writes a file whole or not at all: to a temporary file beside it, which is flushed to the disk and then takes its name.
/// A full disk, a read-only folder or a kill leaves the earlier file as it was. Missing folders are made.
/// </summary>
public static class AtomicFile
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Writes <paramref name="text"/> as UTF-8 with no byte-order mark.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteText(string path, string text) => WriteText(path, writer => writer.Write(text));

    /// <summary>
    /// Writes what <paramref name="write"/> produces as UTF-8 with no byte-order mark; lines end with a line feed.
    /// </summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var writer = new StreamWriter(stream, Utf8, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    /// <summary>Writes what <paramref name="write"/> produces. If it throws, the earlier file stays.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        if (string.IsNullOrEmpty(path) || path.Contains('\0'))
            throw new InputException("", "the output file has no usable name", "Give a file name");

        string? temporary = null;
        try
        {
            // Writing through a link keeps the link.
            var file = new FileInfo(path);
            var target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            var folder = Directory.CreateDirectory(Path.GetDirectoryName(target) ?? target).FullName;
            temporary = Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp");
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var reason = error is UnauthorizedAccessException ? "access is denied" : error.Message.Split(" : '")[0].TrimEnd('.');
            throw new TextFile(Names.Printable(path), "").Error(
                0, "", $"the file cannot be written ({Names.Printable(reason)}); what was there is unchanged",
                "Free some space, or choose a folder that you may write to");
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}
