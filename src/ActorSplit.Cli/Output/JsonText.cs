using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ActorSplit.Cli;

/// <summary>Writes the few JSON objects that belong to the command line alone.</summary>
internal static class JsonText
{
    // The relaxed encoder still escapes control characters, and leaves the quotes in messages readable.
    private static readonly JsonSerializerOptions Options =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string ToText(this JsonNode json) => json.ToJsonString(Options);

    public static JsonArray ToJsonArray(this IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];
}
