using System.Text.Json;
using System.Text.Json.Nodes;

namespace ActorSplit.Scenarios;

/// <summary>A family of objects that one key tells apart. Each kind is one call of <see cref="Add"/>.</summary>
/// <param name="key">The key, such as <c>kind</c>.</param>
/// <param name="noun">What messages call a member of the family.</param>
internal sealed class KindTable<T>(string key, string noun)
    where T : class
{
    private readonly List<(string Name, Func<T, bool> Holds, Codec<T> Codec)> _kinds = [];

    /// <summary>Adds a kind. <paramref name="holds"/> tells apart kinds that share a type.</summary>
    public KindTable<T> Add<TKind>(
        string name, string summary, Func<Fields<TKind>, TKind> describe, Func<TKind, bool>? holds = null)
        where TKind : class, T
    {
        var codec = Fields<TKind>.Describe(fields =>
        {
            fields.Required(key, Scalars.Text with { Schema = _ => Schemas.Words([name]) }, _ => name, summary);
            return describe(fields);
        });
        bool Holds(T value) => value is TKind kind && holds?.Invoke(kind) != false;
        _kinds.Add((name, Holds, codec.As<T>(value => value, value => (TKind)value)));
        return this;
    }

    /// <summary>The codec. A bare word stands for an object with that kind and no other field.</summary>
    public Codec<T> ToCodec() => new(Read, Write, Schema);

    private JsonObject Schema(Schemas schemas)
    {
        var objects = _kinds.ConvertAll(kind => kind.Codec.Schema(schemas));
        var bare = _kinds.Where((_, i) => objects[i]["required"]!.AsArray().Count == 1).Select(kind => kind.Name).ToList();
        return Schemas.AnyOf(bare.Count == 0 ? objects : [.. objects, Schemas.Words(bare)]);
    }

    private T Read(Node node, Reading reading)
    {
        var names = _kinds.Select(kind => kind.Name);
        if (node.Kind == JsonValueKind.String)
            return CodecOf(Scalars.Pick(node, names)).Read(node.Wrapped(key), reading);
        if (node.Kind != JsonValueKind.Object)
        {
            throw Scalars.Mismatch(
                node, $"an object that describes {noun}", $"Write {{ \"{key}\": \"{_kinds[0].Name}\" }} or the like");
        }

        if (node[key] is not { } given)
            throw new InputException(key, $"{noun} needs this field", Names.Suggest("", names));
        if (!reading.TryRun(given, () => Scalars.Pick(given, names), out var name))
            throw Reading.AlreadyReported();

        var codec = CodecOf(name);
        if (given.Line == Node.Overridden)
            DropFieldsOfOtherKinds(node, codec);
        return codec.Read(node, reading);
    }

    private Codec<T> CodecOf(string name) => _kinds.Find(kind => kind.Name == name).Codec;

    // An override that changes the kind leaves behind the file's fields for the old one.
    private void DropFieldsOfOtherKinds(Node node, Codec<T> codec)
    {
        var schemas = new Schemas();
        bool Takes(Codec<T> kind, Node field) =>
            kind.Schema(schemas)["properties"]!.AsObject().Any(known => field.HasKey(known.Key));

        for (var i = node.Count - 1; i >= 0; i--)
        {
            var field = node.Children[i];
            if (field.Line != Node.Overridden && !Takes(codec, field) && _kinds.Exists(kind => Takes(kind.Codec, field)))
                node.RemoveAt(i);
        }
    }

    private void Write(Writing writing, T value)
    {
        var codec = _kinds.Find(kind => kind.Holds(value)).Codec ?? throw new InputException(
            "", $"{value.GetType().Name} is {noun} of your own, which JSON cannot hold",
            "Use a built-in kind, or keep the scenario in code");
        codec.Write(writing, value);
    }
}
