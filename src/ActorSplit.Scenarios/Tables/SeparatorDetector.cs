namespace ActorSplit.Scenarios;

/// <summary>Finds the separator that leaves the fewest numbers stuck together.</summary>
internal static class SeparatorDetector
{
    /// <summary>In order of preference, for ties: a comma may be decimal and a space may be padding.</summary>
    private const string Candidates = "\t;|, ";

    /// <summary>Stands for no separator, in a table of one column.</summary>
    private const char None = ';';

    private const int SampleLines = 60;
    private const int SampleLineLength = 4000;

    /// <summary>The separator, and the file without the <c>sep=</c> line that may declare it.</summary>
    public static (char Separator, TextFile File) Detect(TextFile file, TableFormat format)
    {
        var firstLine = file.Text.AsSpan(0, file.Text.IndexOf('\n') is var end and >= 0 ? end : file.Text.Length);
        var declaration = firstLine.TrimStart("\" ");
        if (declaration.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && declaration.Length > 4)
        {
            return declaration[4] is '\t' or (>= ' ' and <= '~' and not ('"' or '#'))
                ? (format.Separator ?? declaration[4], file with { Text = file.Text[firstLine.Length..] })
                : throw file.Error(
                    1, "", $"{Names.Quote(firstLine)} declares no usable separator", "Use a comma, semicolon or tab");
        }

        return (format.Separator ?? Guess(file, format), file);
    }

    private static char Guess(TextFile file, TableFormat format)
    {
        var lines = Sample(file.Text);
        var numeric = lines.FindAll(line => line.AsSpan().ContainsAnyInRange('0', '9'));

        // Titles are at the top, so the lower half shows the table itself.
        var body = numeric.Count > 0 ? numeric[(numeric.Count / 2)..] : lines;
        var present = Candidates.Where(candidate => IsInHalf(body, candidate) || IsInHalf(numeric, candidate)).ToList();
        if (present.Count == 0)
            return None;

        var best =
            present.MinBy(candidate => body.Sum(line => line.Split(candidate).Sum(cell => StuckDigits(cell.Trim(), candidate))));
        return best == ',' && IsOneColumn(file, lines, format) ? None : best;
    }

    private static bool IsInHalf(List<string> lines, char candidate) =>
        2 * lines.Count(line => line.Contains(candidate)) >= Math.Max(1, lines.Count);

    // Lines such as "1,5" are either two whole numbers or one with a decimal comma.
    private static bool IsOneColumn(TextFile file, List<string> lines, TableFormat format)
    {
        var hasHeader = !lines[0].AsSpan().ContainsAny(", ") && !NumberText.IsNumber(lines[0]);
        var body = lines[(hasHeader ? 1 : 0)..];
        if (format.DecimalMark == '.'
            || !body.TrueForAll(line => !line.Contains('.') && !double.IsNaN(NumberText.Parse(line, ','))))
        {
            return false;
        }

        if (format.DecimalMark == ',' || (hasHeader && !body.TrueForAll(line => line.Contains(','))))
            return true;

        return hasHeader
            ? throw file.Error(
                0, "", $"under one heading, {Names.Quote(body[0])} may be one number with a decimal comma, or two",
                "Say which with \"decimal\": \",\" or \"separator\": \",\"")
            : false;
    }

    private static int StuckDigits(string cell, char separator)
    {
        var numbers = cell.Split(' ', StringSplitOptions.RemoveEmptyEntries).Count(word => NumberText.IsNumber(word));
        var isStuck = TimeUnits.IsQuantity(cell)
            ? separator == ',' && numbers > 1
            : numbers > 1 || cell.AsSpan().ContainsAny("\t;|,");
        return isStuck ? cell.Count(char.IsAsciiDigit) : 0;
    }

    // The first lines that hold more than separators, with each quoted cell replaced by a plain number or word.
    private static List<string> Sample(string text)
    {
        var lines = new List<string>();
        foreach (var range in text.AsSpan().Split('\n'))
        {
            var line = text.AsSpan(range).Trim(' ');
            if (!line.ContainsAnyExcept(Candidates) || line is ['#' or '%', ' ', ..])
                continue;

            var parts = line[..Math.Min(line.Length, SampleLineLength)].ToString().Split('"');
            for (var i = 1; i < parts.Length - 1; i += 2)
                parts[i] = TimeUnits.IsQuantity(parts[i]) ? "0e0" : "text";
            lines.Add(string.Concat(parts));
            if (lines.Count == SampleLines)
                break;
        }

        return lines;
    }
}
