using System.Text;

namespace ActorSplit.Cli;

/// <summary>Passes text on with everything that a terminal would obey spelled out, except the ends of lines.</summary>
internal sealed class Printable(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    /// <summary>One line's worth of text, in which line ends are spelled out too.</summary>
    public static string Text(string text) =>
        text.Any(IsObeyed) ? string.Concat(text.Select(letter => IsObeyed(letter) ? $"\\u{(int)letter:x4}" : $"{letter}")) : text;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) =>
        inner.Write(string.Join(inner.NewLine, (value ?? "").Split(["\r\n", "\n"], StringSplitOptions.None).Select(Text)));

    // Besides the controls: the separators of lines and paragraphs, and the marks that reverse the text after them.
    private static bool IsObeyed(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
