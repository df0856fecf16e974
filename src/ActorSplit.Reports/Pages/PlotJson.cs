using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace ActorSplit.Reports;

/// <summary>
/// Plots as the page's script reads them. The encoder escapes angle brackets, so no name can end the script element.
/// </summary>
internal static class PlotJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new ShortNumbers() },
    };

    public static string Of(IEnumerable<Plot> plots) => JsonSerializer.Serialize(plots, Options);

    /// <summary>Ten digits outlast any useful zoom.</summary>
    private sealed class ShortNumbers : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteRawValue(double.IsFinite(value) ? Invariant($"{value:G10}") : "null", skipInputValidation: true);
    }
}
