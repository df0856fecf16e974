using System.Text.Json;
using ActorSplit.Scenarios;

namespace ActorSplit.Experiments;

/// <summary>Writes the fields that the experiments' JSON has in common. What is absent or not finite is null.</summary>
internal static class JsonFields
{
    /// <summary>One result: its version, title and summary, and then its own fields.</summary>
    public static string Document(string? name, string summary, Action<Utf8JsonWriter> writeFields) => Writing.ToText(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("version", 1);
        json.WriteString("name", name);
        json.WriteString("summary", summary);
        writeFields(json);
        json.WriteEndObject();
    });

    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        new Writing(json).Number(value ?? double.NaN);
    }

    public static void Texts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    public static void Object<T>(this Utf8JsonWriter json, string name, T? value, Action<T> writeFields)
        where T : class
    {
        if (value is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        writeFields(value);
        json.WriteEndObject();
    }

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WritePropertyName(name);
        new Writing(json).List(items, (_, item) =>
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        });
    }
}
