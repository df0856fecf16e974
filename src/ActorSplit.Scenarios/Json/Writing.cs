using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace ActorSplit.Scenarios;

/// <summary>The state of writing one JSON value.</summary>
internal sealed class Writing(Utf8JsonWriter json)
{
    private const int FlushBytes = 1 << 16;
    private const int LongestNumber = 32;

    private readonly ArrayBufferWriter<byte> _line = new();
    private bool _isItem;

    public static JsonWriterOptions Options =>
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public Utf8JsonWriter Json => json;

    /// <summary>Whether a field that holds its default is left out, as in scenarios, or written, as in results.</summary>
    public bool OmitsDefaults { get; init; }

    /// <summary>The folder that file names are relative to, or null to write all data inline.</summary>
    public string? Folder { get; init; }

    public Roster Roster { get; set; } = Roster.Unknown;

    /// <summary>Writes one indented value and a line feed.</summary>
    public static void ToStream(Stream stream, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(stream, Options))
            write(json);
        stream.WriteByte((byte)'\n');
    }

    public static string ToText(Action<Utf8JsonWriter> write)
    {
        using var stream = new MemoryStream();
        ToStream(stream, write);
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }

    public void Field<T>(string name, Codec<T> codec, T value)
    {
        json.WritePropertyName(name);
        _isItem = false;
        try
        {
            codec.Write(this, value);
        }
        catch (InputException error)
        {
            throw new InputException([.. error.Problems.Select(problem =>
                problem.Place is ['[', ..] ? problem with { Place = name + problem.Place } : problem.Within(name))]);
        }
    }

    public void NullOr<T>(bool isPresent, T value, Codec<T> codec)
    {
        if (isPresent)
            codec.Write(this, value);
        else
            json.WriteNullValue();
    }

    public void List<T>(IEnumerable<T> items, Action<Writing, T> write)
    {
        json.WriteStartArray();
        var number = 0;
        try
        {
            foreach (var item in items)
            {
                (_isItem, number) = (true, number + 1);
                write(this, item);
                if (json.BytesPending > FlushBytes)
                    json.Flush();
            }
        }
        catch (InputException error)
        {
            throw error.Within(Invariant($"[{number}]"));
        }

        json.WriteEndArray();
    }

    /// <summary>JSON has no NaN or infinity, so they become null.</summary>
    public void Number(double value)
    {
        if (double.IsFinite(value))
            json.WriteNumberValue(value);
        else
            json.WriteNullValue();
    }

    /// <summary>A list of numbers on one line, where the writer would give each its own.</summary>
    public void Numbers(ReadOnlySpan<double> values)
    {
        _line.ResetWrittenCount();
        if (_isItem && json.Options is { Indented: true } options)
        {
            Encoding.UTF8.GetBytes(
                options.NewLine + new string(options.IndentCharacter, json.CurrentDepth * options.IndentSize), _line);
        }

        _line.Write("["u8);
        Span<byte> text = stackalloc byte[LongestNumber];
        for (int i = 0, length = 0; i < values.Length; i++)
        {
            // The rows of a block design repeat one number hundreds of times.
            if (i == 0 || BitConverter.DoubleToInt64Bits(values[i]) != BitConverter.DoubleToInt64Bits(values[i - 1]))
                values[i].TryFormat(text, out length, default, CultureInfo.InvariantCulture);
            _line.Write(i == 0 ? [] : ", "u8);
            _line.Write(double.IsFinite(values[i]) ? text[..length] : "null"u8);
        }

        _line.Write("]"u8);
        json.WriteRawValue(_line.WrittenSpan, skipInputValidation: true);
    }
}
