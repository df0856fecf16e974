using System.Buffers;
using System.Globalization;

namespace ActorSplit.Scenarios;

/// <summary>
/// Writes comma-separated rows that read the same in every culture. Text that a spreadsheet would run as a formula
/// gets an apostrophe before it, so users' names stay text. The caller owns <paramref name="output"/>.
/// </summary>
/// <param name="output">Where the rows go. Each ends with a line feed.</param>
internal sealed class CsvWriter(TextWriter output)
{
    // Semicolons and tabs separate cells in some locales, where the text after one could start a formula.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>
    /// Writes one row. Numbers keep every digit; null and numbers that are not finite leave the cell empty;
    /// anything else is written as text.
    /// </summary>
    public void WriteRow(params ReadOnlySpan<object?> cells)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            if (i > 0)
                output.Write(',');
            output.Write(Format(cells[i]));
        }

        output.Write('\n');
    }

    private static string Format(object? cell) => cell switch
    {
        null => "",
        double number => double.IsFinite(number) ? number.ToString(CultureInfo.InvariantCulture) : "",
        int or long or uint or ulong or decimal => Convert.ToString(cell, CultureInfo.InvariantCulture)!,
        bool flag => flag ? "true" : "false",
        _ => Escape(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
    };

    private static string Escape(string text)
    {
        if (text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..])
            text = "'" + text;

        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
