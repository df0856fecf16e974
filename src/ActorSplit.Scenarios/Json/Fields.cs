using System.Text.Json;
using System.Text.Json.Nodes;

namespace ActorSplit.Scenarios;

/// <summary>
/// The members of one JSON object. A description calls a method for each field and builds its value from what they return.
/// The same description is run to read an object, to write one and to make its schema.
/// </summary>
internal sealed class Fields<T>
{
    private readonly List<string> _names = [];
    private readonly Node? _node;
    private readonly T _value = default!;
    private readonly Schemas? _schemas;
    private readonly JsonObject? _properties;
    private readonly JsonArray? _required;
    private bool _lacksRequired;
    private bool _hasProblem;

    private Fields(Node node, Reading reading) => (_node, Reading) = (node, reading);

    private Fields(Writing writing, T value) => (Writing, _value) = (writing, value);

    private Fields(Schemas schemas) => (_schemas, _properties, _required) = (schemas, [], []);

    /// <summary>Not null while reading.</summary>
    public Reading? Reading { get; }

    /// <summary>Not null while writing.</summary>
    public Writing? Writing { get; }

    /// <summary>Whether to pass over keys that the description does not name.</summary>
    public bool IgnoresOthers { get; set; }

    /// <summary>An object with the fields that <paramref name="describe"/> names.</summary>
    public static Codec<T> Describe(Func<Fields<T>, T> describe) => new(
        (node, reading) => node.Kind == JsonValueKind.Object
            ? new Fields<T>(node, reading).Read(describe)
            : throw Scalars.Mismatch(node, "an object", "Put its fields in { }"),
        (writing, value) =>
        {
            writing.Json.WriteStartObject();
            describe(new Fields<T>(writing, value));
            writing.Json.WriteEndObject();
        },
        schemas => new Fields<T>(schemas).ToSchema(describe));

    public TField Required<TField>(string name, Codec<TField> codec, Func<T, TField> get, string summary = "")
    {
        _lacksRequired |= !Demand(name, codec, get, summary, out var value);
        return value;
    }

    /// <summary>A required field with a stand-in, so that the rest of the object can still be checked when it is wrong.</summary>
    public TField Expected<TField>(string name, Codec<TField> codec, Func<T, TField> get, TField standIn, string summary) =>
        Demand(name, codec, get, summary, out var value) ? value : standIn;

    /// <summary>A field that may be left out. One that cannot be read is reported, and gives its default too.</summary>
    public TField Optional<TField>(string name, Codec<TField> codec, Func<T, TField> get, TField fallback, string summary = "")
    {
        _names.Add(name);
        if (Reading is not null && !Reads(name))
            return fallback;
        if (Writing is { OmitsDefaults: true } && Equals(get(_value), fallback))
            return fallback;
        return Visit(name, codec, get, summary, out var value) ? value : fallback;
    }

    /// <summary>An optional object or list. It cannot be a lost number, so null is the same as leaving it out.</summary>
    public TField Section<TField>(string name, Codec<TField> codec, Func<T, TField> get, TField fallback, string summary) =>
        Optional(
            name, _node?[name]?.Kind == JsonValueKind.Null ? codec with { Read = (_, _) => fallback } : codec, get, fallback,
            summary);

    /// <summary>A field that is written for users' scripts, and follows from the others.</summary>
    public void Derived<TField>(string name, Codec<TField> codec, Func<T, TField> get)
    {
        _names.Add(name);
        Writing?.Field(name, codec, get(_value));
    }

    /// <summary>Whether an object with this key is being read.</summary>
    public bool Reads(string key) => _node?[key] is not null;

    /// <summary>Whether such a value is being written.</summary>
    public bool Writes(Func<T, bool> applies) => Writing is not null && applies(_value);

    /// <summary>Runs work that needs every field so far to be sound, and only when reading.</summary>
    public TResult Build<TResult>(Func<Reading, TResult> build)
    {
        _lacksRequired |= _hasProblem;
        if (Reading is null || _lacksRequired)
            return default!;

        _lacksRequired = !Reading.TryRun(_node!, () => build(Reading), out var result);
        return result;
    }

    private bool Demand<TField>(string name, Codec<TField> codec, Func<T, TField> get, string summary, out TField value)
    {
        _names.Add(name);
        _required?.Add((JsonNode)name);
        if (Reading is not null && _node![name] is null)
            Reading.Report(_node, new InputException(name, "this field is required", $"Add it. {summary}".TrimEnd('.', ' ')));
        return Visit(name, codec, get, summary, out value);
    }

    private bool Visit<TField>(string name, Codec<TField> codec, Func<T, TField> get, string summary, out TField value)
    {
        value = default!;
        if (Writing is not null)
        {
            Writing.Field(name, codec, value = get(_value));
            return true;
        }

        if (_schemas is not null)
        {
            var schema = codec.Schema(_schemas);
            _properties![name] = schema = schema.ContainsKey("$ref") ? Schemas.AnyOf(schema) : schema;
            if (summary.Length > 0)
                schema.Insert(0, "description", summary);
        }

        if (_node?[name] is not { } child)
            return false;

        var isRead = Reading!.TryRead(codec, child, out value);
        _hasProblem |= !isRead;
        return isRead;
    }

    private T Read(Func<Fields<T>, T> describe)
    {
        var value = describe(this);
        foreach (var child in _node!.Children)
        {
            if (!_names.Exists(child.HasKey))
            {
                if (!IgnoresOthers)
                {
                    var cure = Names.Suggest(child.Key!, _names.Where(name => name[0] != '$'));
                    Reading!.Report(child, new InputException("", "there is no such field here", cure));
                }
            }
            else if (_node[child.Key!] is var first && first != child)
            {
                Reading!.Report(
                    child, new InputException("", Invariant($"the key is given twice, first on line {first!.Line}"), "Keep one"));
            }
        }

        return _lacksRequired ? throw Reading.AlreadyReported() : value;
    }

    private JsonObject ToSchema(Func<Fields<T>, T> describe)
    {
        describe(this);
        var schema =
            new JsonObject { ["type"] = "object", ["properties"] = _properties, ["additionalProperties"] = IgnoresOthers };
        if (_required!.Count > 0)
            schema["required"] = _required;
        return schema;
    }
}
