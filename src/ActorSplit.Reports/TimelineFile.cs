using System.Globalization;
using ActorSplit.Scenarios;

namespace ActorSplit.Reports;

/// <summary>
/// Streams a run's evaluations into <c>timeline.csv</c> in constant memory: <c>iteration,resolvent,start,end</c>, numbered from 1
/// and in milliseconds. Until <see cref="Commit"/>, an earlier file stays as it was. Use it from one thread at a time.
/// </summary>
public sealed class TimelineFile : IDisposable
{
    private readonly string _path;
    private readonly FileStream _spool;
    private readonly StreamWriter _rows;
    private IOException? _failure;

    private TimelineFile(string path, FileStream spool) =>
        (_path, _spool, _rows) = (path, spool, new StreamWriter(spool, bufferSize: 1 << 16, leaveOpen: true));

    /// <summary>Starts the file in a folder, which is made if need be.</summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static TimelineFile Create(string folder)
    {
        var path = Path.Combine(folder, "timeline.csv");
        try
        {
            // The rows wait beside the file, since the system's temporary folder may be memory.
            var home = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
            var spool = Path.Combine(home, $".{Path.GetRandomFileName()}.tmp");
            return new TimelineFile(path, File.Create(spool, bufferSize: 1, FileOptions.DeleteOnClose));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                Names.Printable(path), $"it cannot be written ({Names.Printable(error.Message.TrimEnd('.'))})",
                "Choose a folder that you may write to");
        }
    }

    /// <summary>Adds a row. A full disk does not disturb the run: <see cref="Commit"/> reports it.</summary>
    public void Add(Evaluation evaluation)
    {
        if (_failure is not null)
            return;

        var (iteration, resolvent, start, end, _) = evaluation;
        try
        {
            Span<char> row = stackalloc char[96];
            row.TryWrite(
                CultureInfo.InvariantCulture, $"{iteration + 1},{resolvent + 1},{start.Milliseconds},{end.Milliseconds}\n",
                out var length);
            _rows.Write(row[..length]);
        }
        catch (IOException error)
        {
            _failure = error;
        }
    }

    /// <summary>Puts the rows so far in the place of any earlier file.</summary>
    /// <exception cref="InputException">They could not all be written; the earlier file stays.</exception>
    public void Commit() => AtomicFile.Write(_path, output =>
    {
        if (_failure is not null)
            throw _failure;

        _rows.Flush();
        _spool.Position = 0;
        output.Write("iteration,resolvent,start,end\n"u8);
        _spool.CopyTo(output);
    });

    /// <summary>Drops the rows that were not committed.</summary>
    public void Dispose() => _spool.Dispose();
}
