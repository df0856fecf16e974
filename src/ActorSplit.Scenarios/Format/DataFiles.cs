using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorSplit.Scenarios;

/// <summary>
/// A scenario's data files. Each is read once, however many shards are cut from it and however often it is loaded.
/// </summary>
internal sealed class DataFiles
{
    // Shards share their file's array, so a data set can be traced to its rows of that file, and saved as a reference to them.
    private static readonly ConditionalWeakTable<double[], Origin> Origins = [];

    private readonly Lock _gate = new();
    private readonly Dictionary<string, Lazy<object>> _files = [];
    private readonly Dictionary<string, Lazy<Origin>> _read = [];

    /// <summary>The file, by its full path, and rows that a data set was read from; null if it was not.</summary>
    public static DataSource? SourceOf(DataSet data)
    {
        var entries = StorageOf(data);
        if (entries.Array is null || !Origins.TryGetValue(entries.Array, out var origin))
            return null;

        var start = entries.Offset / data.FeatureCount;
        var rows = (origin.Rows.NumberInFile(start), origin.Rows.NumberInFile(start + data.RowCount - 1));
        var isWhole = data.RowCount == origin.Rows.Count;
        return origin.Source with { Rows = isWhole ? null : rows, DropMissing = origin.Rows.Faults.Count > 0 };
    }

    public DataSet Read(DataSource source, Reading reading)
    {
        Origin origin;
        lock (_gate)
        {
            var file = Open(source.Table.File, reading);
            var whole = file is LibSvmFile sparse ? Settled(source, sparse, reading) : source;
            var key = string.Join(
                '\0', [whole.Table, whole.Target, whole.Features, whole.FirstIndex, .. whole.Columns, "", .. whole.Ignore]);
            _read.TryAdd(key, new(() => ReadWhole(file, whole, reading)));
            origin = _read[key].Value;
        }

        var (first, last) = source.Rows ?? (1, origin.Rows.Count);
        var data = origin.Rows.Select(first, last, source.DropMissing, out var dropped);
        reading.Notes.AddRange(origin.Notes);
        if (dropped > 0)
        {
            var name = Path.GetFileName(source.Table.File);
            reading.Notes.Add(Invariant($"{name}: dropped {dropped} of rows {first} to {last} for missing values."));
        }

        return data;
    }

    private static ArraySegment<double> StorageOf(DataSet data) =>
        MemoryMarshal.TryGetArray(data.Features.Storage, out var entries) ? entries : default;

    private static Origin ReadWhole(object file, DataSource source, Reading reading)
    {
        var notes = new List<string>();
        var rows = file is LibSvmFile sparse
            ? sparse.ToRows(source.FirstIndex!.Value, source.Features!.Value, reading.Limits)
            : ReadTable((TextFile)file, source, reading.Limits, notes);
        var path = reading.Files.Locate(source.Table.File, reading.Folder);
        var origin = new Origin(source with { Table = source.Table with { File = path } }, rows, notes);
        if (rows.Sound is { } sound)
            Origins.Add(StorageOf(sound).Array!, origin);
        return origin;
    }

    private static DataRows ReadTable(TextFile file, DataSource source, Limits limits, List<string> notes)
    {
        if (source.Features is not null || source.FirstIndex is not null)
        {
            throw new InputException(
                source.Features is null ? "firstIndex" : "features", $"'{file.Name}' is a table, not LIBSVM data",
                "Leave it out");
        }

        var table = new Table(file, source.Table.Format, limits, [.. source.Columns, .. source.Ignore, source.Target ?? "y"]);
        if (source.Table.Format.HasHeader is null && CsvData.MayHaveNumberedHeader(table))
        {
            throw file.Error(
                table.Rows[0].Line, "", "the first row, 0, 1, 2, ..., may number the columns or be data",
                "Say which with \"header\": true or false");
        }

        var rows = CsvData.Read(
            table, source.Target, source.Columns.IsEmpty ? null : source.Columns, source.Ignore, limits);
        notes.AddRange(table.Notes);
        return rows;
    }

    // A shard may lack the first feature or the last, so a scenario's LIBSVM files settle both together.
    private DataSource Settled(DataSource source, LibSvmFile file, Reading reading)
    {
        if (!source.Columns.IsEmpty || !source.Ignore.IsEmpty)
        {
            throw new InputException(
                source.Columns.IsEmpty ? "ignore" : "columns", "LIBSVM data has no columns to choose from", "Leave it out");
        }

        if (source.Target is not null)
            reading.Notes.Add($"{Path.GetFileName(source.Table.File)} is LIBSVM data, so its labels are the target.");

        var shards = reading.DataFileNames.Select(name => TryOpen(name, reading)).OfType<LibSvmFile>().Append(file).ToList();
        var firstIndex = source.FirstIndex ?? (shards.Exists(shard => shard.HasIndexZero) ? 0 : 1);
        var features = source.Features ?? shards.Max(shard => shard.LargestIndex) + 1 - firstIndex;
        return source with { FirstIndex = firstIndex, Features = features };
    }

    private object Open(string name, Reading reading)
    {
        _files.TryAdd(name, new(Load));
        return _files[name].Value;

        object Load()
        {
            var file = reading.Open(name, "file");
            return LibSvmFile.Matches(file.Text) ? new LibSvmFile(file, reading.Limits) : file;
        }
    }

    // A faulty file is reported where the scenario names it.
    private object? TryOpen(string name, Reading reading)
    {
        try
        {
            return Open(name, reading);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private sealed record Origin(DataSource Source, DataRows Rows, List<string> Notes);
}
