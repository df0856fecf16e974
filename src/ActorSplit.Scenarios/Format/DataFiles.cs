using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorSplit.Scenarios;

/// <summary>A scenario's data files. Each is read once, however many shards are cut from it.</summary>
internal sealed class DataFiles
{
    // Shards share their file's array, so a data set can be traced to its rows of that file, and saved as a reference to them.
    private static readonly ConditionalWeakTable<double[], Origin> Origins = [];

    private readonly Dictionary<string, Lazy<object>> _files = [];
    private readonly Dictionary<string, Lazy<DataRows>> _rows = [];
    private List<LibSvmFile>? _sparse;

    /// <summary>The names of all the data files. LIBSVM shards settle together where indices start and how many features there are.</summary>
    public IEnumerable<string> All { get; set; } = [];

    /// <summary>The file, by its full path, and rows that a data set was read from; null if it was not.</summary>
    public static DataSource? SourceOf(DataSet data)
    {
        if (!MemoryMarshal.TryGetArray(data.Features.Entries, out var entries) || !Origins.TryGetValue(entries.Array!, out var origin))
            return null;

        var start = entries.Offset / data.FeatureCount;
        var rows = (origin.Rows.NumberInFile(start), origin.Rows.NumberInFile(start + data.RowCount - 1));
        return origin.Source with { Rows = data.RowCount == origin.Rows.Count ? null : rows, DropMissing = origin.Rows.Faults.Count > 0 };
    }

    public DataSet Read(DataSource source, Reading reading)
    {
        var key = string.Join('\0', [source.Table, source.Target, source.Features, source.FirstIndex, .. source.Columns, "", .. source.Ignore]);
        _rows.TryAdd(key, new(() => ReadRows(source, reading)));
        var rows = _rows[key].Value;
        var (first, last) = source.Rows ?? (1, rows.Count);
        var data = rows.Select(first, last, source.DropMissing, out var dropped);
        if (dropped > 0)
            reading.Notes.Add(Invariant($"{Path.GetFileName(source.Table.File)}: dropped {dropped} of rows {first} to {last} for missing values."));
        return data;
    }

    private DataRows ReadRows(DataSource source, Reading reading)
    {
        DataRows rows;
        if (Open(source.Table.File, reading) is LibSvmFile sparse)
        {
            if (source.Target is not null || source.Columns.Length + source.Ignore.Length > 0)
                reading.Notes.Add($"{Path.GetFileName(source.Table.File)} is LIBSVM data: the label is the target, and every feature is used.");
            if (!source.Columns.IsEmpty || !source.Ignore.IsEmpty)
                throw new InputException(source.Columns.IsEmpty ? "ignore" : "columns", "LIBSVM data has no columns to choose from", "Leave it out");

            _sparse ??= [.. All.Distinct().Select(name => TryOpen(name, reading)).OfType<LibSvmFile>()];
            var shards = _sparse.Append(sparse).ToList();
            var firstIndex = source.FirstIndex ?? (shards.Exists(shard => shard.HasIndexZero) ? 0 : 1);
            source = source with { FirstIndex = firstIndex, Features = source.Features ?? shards.Max(shard => shard.LargestIndex) + 1 - firstIndex };
            rows = sparse.ToRows(firstIndex, source.Features.Value, reading.Limits);
        }
        else
        {
            rows = ReadTable((TextFile)Open(source.Table.File, reading), source, reading);
        }

        var located = source with { Table = source.Table with { File = reading.Files.Locate(source.Table.File, reading.Folder) } };
        if (rows.Sound is { } sound && MemoryMarshal.TryGetArray(sound.Features.Entries, out var entries))
            Origins.Add(entries.Array!, new Origin(located, rows));
        return rows;
    }

    private static DataRows ReadTable(TextFile file, DataSource source, Reading reading)
    {
        if (source.Features is not null || source.FirstIndex is not null)
            throw new InputException(source.Features is null ? "firstIndex" : "features", $"'{file.Name}' is a table, not LIBSVM data", "Leave it out");

        var table = new Table(file, source.Table.Format, reading.Limits, [.. source.Columns, .. source.Ignore, source.Target ?? "y"]);
        if (source.Table.Format.HasHeader is null && CsvData.MayHaveNumberedHeader(table))
            throw file.Error(table.Rows[0].Line, "", "the first row, 0, 1, 2, ..., may number the columns or be data", "Say which with \"header\": true or false");
        return CsvData.Read(table, source.Target, source.Columns.IsEmpty ? null : source.Columns, source.Ignore, reading.Limits, reading.Notes.Add);
    }

    private object Open(string name, Reading reading)
    {
        _files.TryAdd(name, new(() => reading.Open(name, "file") is var file && LibSvmFile.Matches(file.Text) ? new LibSvmFile(file, reading.Limits) : file));
        return _files[name].Value;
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

    private sealed record Origin(DataSource Source, DataRows Rows);
}
