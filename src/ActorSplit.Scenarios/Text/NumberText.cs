using System.Buffers;
using System.Globalization;

namespace ActorSplit.Scenarios;

/// <summary>Reads numbers as people and their programs spell them, whatever the system's culture.</summary>
internal static class NumberText
{
    private const int Longest = 400;
    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789+-eE.");
    private static readonly SearchValues<char> GroupMarks = SearchValues.Create(".,' ");

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingMarks =
        new HashSet<string>(StringComparer.OrdinalIgnoreCase)
        {
            "", "NA", "N/A", "NaN", "-NaN", "<NA>", "null", "None", "nil", "missing", "?", ".", "-", "--", "–", "—", "−", "\\N",
            "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!",
        }.GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Whether a cell is empty, or holds a word or a spreadsheet error that stands for no value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) => MissingMarks.Contains(text);

    public static bool IsInfinite(ReadOnlySpan<char> text) =>
        text.TrimStart("+-−") is "∞" or "inf" or "Inf" or "INF" or "infinity" or "Infinity";

    /// <summary>The finite number that <paramref name="text"/> spells with this decimal mark, or NaN.</summary>
    public static double Parse(ReadOnlySpan<char> text, char decimalMark)
    {
        if (text.IsEmpty || text.Length > Longest)
            return double.NaN;
        if (decimalMark == '.' && !text.ContainsAnyExcept(PlainCharacters) && ParsePlain(text) is var plain
            && !double.IsNaN(plain))
        {
            return plain;
        }

        Span<char> letters = stackalloc char[text.Length];
        for (var i = 0; i < text.Length; i++)
            letters[i] = Plain(text[i]);

        // Accountants write negative numbers as (1.5) or 1.5-.
        return letters switch
        {
            ['(', not ('-' or '+'), .., ')'] => -ParseUnsigned(letters[1..^1], decimalMark),
            ['-', ..] => -ParseUnsigned(letters[1..], decimalMark),
            ['+', ..] => ParseUnsigned(letters[1..], decimalMark),
            [.., '-'] => -ParseUnsigned(letters[..^1], decimalMark),
            _ => ParseUnsigned(letters, decimalMark),
        };
    }

    /// <summary>The number under either decimal mark, or NaN when it is none or the two readings differ.</summary>
    public static double ParseUnambiguous(ReadOnlySpan<char> text)
    {
        double point = Parse(text, '.'), comma = Parse(text, ',');
        return double.IsNaN(point) ? comma : double.IsNaN(comma) || point == comma ? point : double.NaN;
    }

    /// <summary>
    /// A number that stands alone, where a point is always decimal and a comma is when it cannot mark thousands.
    /// </summary>
    public static double ParseAlone(ReadOnlySpan<char> text) => text.Contains(',') ? ParseUnambiguous(text) : Parse(text, '.');

    public static bool IsNumber(ReadOnlySpan<char> text) => !double.IsNaN(Parse(text, '.')) || !double.IsNaN(Parse(text, ','));

    private static double ParseUnsigned(ReadOnlySpan<char> text, char decimalMark)
    {
        if (text.IsEmpty || !(char.IsAsciiDigit(text[0]) || text[0] == decimalMark))
            return double.NaN;

        var wholeLength = text.IndexOfAny(decimalMark, 'e') is var end and >= 0 ? end : text.Length;
        var whole = text[..wholeLength];
        if (whole.ContainsAny(GroupMarks) && !IsGroupedInThrees(whole))
            return double.NaN;

        Span<char> digits = stackalloc char[text.Length];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (i >= wholeLength && text[i] == '.' && decimalMark != '.')
                return double.NaN;
            if (i >= wholeLength || !GroupMarks.Contains(text[i]))
                digits[length++] = text[i] == decimalMark ? '.' : text[i];
        }

        return digits[..length].ContainsAnyExcept(PlainCharacters) ? double.NaN : ParsePlain(digits[..length]);
    }

    private static bool IsGroupedInThrees(ReadOnlySpan<char> whole)
    {
        var first = whole.IndexOfAny(GroupMarks);
        if (first is 0 or > 3 || whole[0] == '0' || (whole.Length - first) % 4 != 0)
            return false;

        for (var i = first; i < whole.Length; i++)
        {
            if ((i - first) % 4 == 0 ? whole[i] != whole[first] : !char.IsAsciiDigit(whole[i]))
                return false;
        }

        return true;
    }

    private static double ParsePlain(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : double.NaN;

    private static char Plain(char letter) => letter switch
    {
        '−' or '–' or '‐' or '‑' => '-',
        >= '！' and <= '～' => Plain((char)(letter - '！' + '!')),
        '\u00A0' or '\u202F' or '\u2009' => ' ',
        '’' => '\'',
        'E' or 'D' => 'e',
        _ => letter,
    };
}
