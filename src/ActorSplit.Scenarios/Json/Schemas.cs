using System.Text.Json.Nodes;

namespace ActorSplit.Scenarios;

/// <summary>Pieces of JSON Schema (draft 7), and the definitions that one schema has collected.</summary>
internal sealed class Schemas
{
    public JsonObject Definitions { get; } = [];

    public static JsonObject Of(string type) => new() { ["type"] = type };

    public static JsonObject ListOf(JsonObject item) => new() { ["type"] = "array", ["items"] = item };

    public static JsonObject Words(IEnumerable<string> words) => new() { ["enum"] = new JsonArray([.. words.Select(word => (JsonNode)word)]) };

    public static JsonObject Time() => AnyOf(
        new JsonObject { ["type"] = "number", ["minimum"] = 0 },
        new JsonObject { ["type"] = "string", ["pattern"] = @"^\s*[0-9.,]+([eE][-+]?[0-9]+)?\s*[a-zA-Zµμ]*\s*$" });

    public static JsonObject AnyOf(params IEnumerable<JsonObject> choices) => new()
    {
        ["anyOf"] = new JsonArray([.. choices.SelectMany(choice => choice["anyOf"] is JsonArray inner && choice.Count == 1
            ? inner.Select(item => item!.DeepClone())
            : [choice])]),
    };

    /// <summary>A reference to a definition, which is made on first use and may refer to itself.</summary>
    public JsonObject Define(string name, Func<Schemas, JsonObject> describe)
    {
        if (Definitions.TryAdd(name, null))
            Definitions[name] = describe(this);
        return new JsonObject { ["$ref"] = $"#/definitions/{name}" };
    }
}
