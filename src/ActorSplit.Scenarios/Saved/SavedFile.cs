using System.Text.Json;

namespace ActorSplit.Scenarios;

/// <summary>What every saved format shares: a version, and how it is read and written.</summary>
internal static class SavedFile
{
    private const int CurrentVersion = 1;

    private static readonly Codec<int> VersionCodec = Scalars.Integer.As(
        version => version switch
        {
            > CurrentVersion => throw new InputException(
                "", Invariant($"format version {version} is newer than this release reads, which is {CurrentVersion}"),
                "Update ActorSplit"),
            < 1 => throw new InputException(
                "", Invariant($"there is no format version {version}"), "Write 1, or leave the field out"),
            _ => version,
        },
        version => version);

    /// <summary>The <c>version</c> field, which is always written.</summary>
    public static void Version<T>(Fields<T> f) =>
        f.Optional("version", VersionCodec, _ => CurrentVersion, 0, "The format's version: 1.");

    /// <summary>A newer file's other fields mean nothing to this release, so its version is its one problem.</summary>
    public static void RefuseNewer(Node root, Reading reading)
    {
        if (root["version"] is { } version && !reading.TryRead(VersionCodec, version, out _) && version.Number > CurrentVersion)
            throw reading.Failure();
    }

    public static T Load<T>(string path, Codec<T> codec, Limits? limits) =>
        Read(new FileReader(limits ?? Limits.Default).Read(path), codec, limits);

    public static T Read<T>(TextFile file, Codec<T> codec, Limits? limits)
    {
        limits ??= Limits.Default;
        var root = NodeParser.Parse(file, limits);
        var reading = new Reading(file, "", new FileReader(limits), limits);
        RefuseNewer(root, reading);
        return reading.ReadAll(codec, root);
    }

    public static void Save(string path, Action<Utf8JsonWriter> write) =>
        AtomicFile.Write(path, stream => Writing.ToStream(stream, write));

    /// <summary>An object that later releases may add fields to.</summary>
    public static Codec<T> Open<T>(Func<Fields<T>, T> describe) => Fields<T>.Describe(f =>
    {
        f.IgnoresOthers = true;
        return describe(f);
    });

    /// <summary>A number of a result, where null stands for one that is not finite.</summary>
    public static Codec<double> Figure { get; } = Scalars.Number with
    {
        Read = (node, reading) => node.Kind == JsonValueKind.Null ? double.NaN : Scalars.Number.Read(node, reading),
    };

    /// <summary>A time of a result, in milliseconds. A difference of two may be negative.</summary>
    public static Codec<Duration> Time { get; } = Figure.As(time => new Duration(time), time => time.Milliseconds);
}
