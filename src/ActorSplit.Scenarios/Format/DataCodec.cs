using System.Collections.Immutable;
using System.Text.Json;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Scenarios;

/// <summary>An operator's <c>data</c>: a file, or a matrix and a target inline.</summary>
internal static class DataCodec
{
    private const string RowsSummary = "The first and last row to use, from 1; the header does not count.";

    /// <summary>A column's name, or its number from 1.</summary>
    public static Codec<string> Column =>
        Scalars.Text with { Schema = _ => Schemas.AnyOf(Schemas.Of("string"), Schemas.Of("integer")) };

    private static Codec<(int First, int Last)?> Range => Scalars.Integer.List().As<(int First, int Last)>(
        ends => ends is [var first, var last]
            ? (first, last)
            : throw new InputException("", "this is not a first and a last row", "Write [1, 90] or the like"),
        range => [range.First, range.Last]).OrNull();

    public static Codec<DataSet> Data { get; } = Create();

    private static Codec<DataSet> Create()
    {
        var (source, inline) = (Fields<DataSource>.Describe(DescribeFile), Fields<DataSet>.Describe(DescribeInline));
        return new Codec<DataSet>(
            (node, reading) => node["matrix"] is null ? ReadFile(source, node, reading) : inline.Read(node, reading),
            (writing, data) =>
            {
                if (writing.Folder is { } folder && DataFiles.SourceOf(data) is { } known)
                    source.Write(writing, Rebased(known, folder));
                else
                    inline.Write(writing, data);
            },
            schemas => Schemas.AnyOf(source.Schema(schemas), inline.Schema(schemas))).Named("data");
    }

    // With a field misread or misspelt, the file would only add problems that are not real.
    private static DataSet ReadFile(Codec<DataSource> codec, Node node, Reading reading)
    {
        var known = reading.Problems.Count;
        var source = codec.Read(node, reading);
        return reading.Problems.Count == known ? reading.Data.Read(source, reading) : throw Reading.AlreadyReported();
    }

    private static DataSource Rebased(DataSource source, string folder)
    {
        var name = Path.GetRelativePath(folder, source.Table.File).Replace(Path.DirectorySeparatorChar, '/');
        return source with { Table = source.Table with { File = name } };
    }

    private static DataSource DescribeFile(Fields<DataSource> f) => new(TableSource.Describe(f, data => data.Table))
    {
        Target = f.Optional(
            "target", Column.OrNone(), data => data.Target, null,
            "The target's column, by name or by number from 1. By default the last."),
        Rows = f.Optional("rows", Range, data => data.Rows, null, RowsSummary),
        Columns = f.Optional(
            "columns", Column.List(), data => data.Columns, [],
            "The features, in order. By default every column but the target."),
        Ignore = f.Optional("ignore", Column.List(), data => data.Ignore, [], "Columns that are not features."),
        DropMissing = f.Optional(
            "missing", Scalars.Choice(("refuse", false), ("drop", true)), data => data.DropMissing, false,
            "What to do with a row that lacks a value."),
        Features = f.Optional(
            "features", Scalars.Integer.Checked((count, check) => check.AtLeast("", count, 1)).OrNull(), data => data.Features,
            null,
            "LIBSVM: how many features there are. By default the most in any of the scenario's files."),
        FirstIndex = f.Optional(
            "firstIndex",
            (Scalars.Choice(("0", 0), ("1", 1)) with { Write = Scalars.Integer.Write, Schema = Scalars.Integer.Schema }).OrNull(),
            data => data.FirstIndex, null,
            "LIBSVM: the first feature's index. By default 0 if any of the scenario's files uses it, and else 1."),
    };

    private static DataSet DescribeInline(Fields<DataSet> f)
    {
        var matrix = f.Required(
            "matrix", Arrays.Matrix,
            data => Matrix<double>.Build.Dense(data.RowCount, data.FeatureCount, (i, j) => data.Row(i)[j]),
            "One row of features for each target.");
        var constant = Scalars.Number.As<ImmutableArray<double>>(
            number => [.. Enumerable.Repeat(number, matrix?.RowCount ?? 0)], numbers => numbers[0]);
        var target = f.Required(
            "target", Arrays.Vector.Or(node => node.Kind == JsonValueKind.Number, constant), data => [.. data.Targets],
            "One number for each row, or one for all.");
        var rows = f.Optional("rows", Range, _ => null, null, RowsSummary);
        return f.Build(
            _ => new DataRows(new DataSet(matrix!, target), [])
                .Select(rows?.First ?? 1, rows?.Last ?? target.Length, dropMissing: false, out int _));
    }
}
