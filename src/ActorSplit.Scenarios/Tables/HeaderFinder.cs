namespace ActorSplit.Scenarios;

/// <summary>Tells titles, the header and a row of units from the body of a table.</summary>
internal sealed class HeaderFinder(List<Row> rows, char separator, IReadOnlySet<string> expectedNames)
{
    private const int LongestPreamble = 60;

    /// <summary>The index of the header, or -1, and of the first row after it or after the titles.</summary>
    public (int Header, int Body) Find(bool? hasHeader)
    {
        var preamble = PreambleLength();
        if (hasHeader == false)
            return (-1, rows.TakeWhile(row => row.IsComment || (row.IsWordy && row.Filled == 1)).Count());

        var width = rows.Skip(preamble).Take(1000).Where(row => !row.IsComment).Select(row => row.Width).DefaultIfEmpty().Max();
        if (preamble < rows.Count && IsNumberedHeader(preamble) && !rows.Take(preamble).Any(row => Known(row) > 1))
            return (preamble, preamble + 1);

        var header = Enumerable.Range(0, preamble).Where(i => rows[i].IsWordy || Known(rows[i]) > 0).Where(i => Fits(i, preamble, width))
            .OrderBy(i => (rows[i].Width >= width - 1, Known(rows[i]), !rows[i].IsComment, !IsUnits(rows[i]), DistinctCells(rows[i]), i))
            .LastOrDefault(-1);
        if (header < 0 && hasHeader == true && preamble < rows.Count)
            header = preamble;
        return header >= 0 ? (header, header + 1) : (-1, TitleCount(preamble));
    }

    /// <summary>Whether the row holds units, as in "ms" or "(kg)", and nothing else.</summary>
    public static bool IsUnits(Row row) => row.Columns.Count(column => IsUnit(row[column])) is var units and > 0
        && row.Columns.Count(column => !NumberText.IsMissing(row[column])) <= units + (IsUnit(row[0]) ? 0 : 1);

    private static bool IsUnit(ReadOnlySpan<char> cell) =>
        cell is ['(' or '[', .., ')' or ']'] ? !NumberText.IsNumber(cell) : cell.Length > 1 && !double.IsNaN(TimeUnits.NanosecondsIn(cell));

    // It ends with the last row of words that has only notes, such as "Exported,2024", above it and numbers below it.
    private int PreambleLength()
    {
        var (length, widestNote) = (0, 0);
        for (var i = 0; i < Math.Min(rows.Count, LongestPreamble); i++)
        {
            var row = rows[i];
            if (IsSpoiledNumber(i))
                break;

            var isNamed = Known(row) > 0 && i + 1 < rows.Count && HasNameAboveNumber(row, rows[i + 1]);
            if (row.IsComment || row.IsWordy || isNamed)
            {
                if (widestNote == 0 || (row.Filled > 1 && row.Filled >= widestNote + (widestNote > 2 ? 1 : 0) && i + 1 < rows.Count))
                    length = i + 1;
            }
            else if (row.IsWord(row.FirstFilled) || (row.Filled == 1 && i == 0 && rows.Count > 2 && rows[1].Line > row.Line + 1))
            {
                widestNote = Math.Max(widestNote, row.Filled);
            }
            else
            {
                break;
            }
        }

        return length;
    }

    // In a single column, "about 1.5" is a value that must be refused, where "Series 1" is a heading.
    private bool IsSpoiledNumber(int i)
    {
        if (rows[i].IsComment || rows[i].Width > 1 || i + 1 == rows.Count || rows[i + 1].Width > 1 || rows[i + 1].Line > rows[i].Line + 1)
            return false;

        var numbers = rows[i].TextOf(0).Split([' ', '<', '>', '~', '*', '?']).Select(word => NumberText.ParseAlone(word)).Where(double.IsFinite);
        return i > 0 && rows[i - 1].Line == rows[i].Line - 1 ? numbers.Any() : numbers.Any(number => !double.IsInteger(number));
    }

    private bool HasNameAboveNumber(Row row, Row below) =>
        row.Columns.Any(column => row.IsWord(column) && below.IsQuantity(column) && expectedNames.Contains(Names.Fold(row.TextOf(column))));

    // With no header, a row of words as wide as the table is a faulty row of the body, not a title.
    private int TitleCount(int preamble) =>
        Enumerable.Range(0, preamble).FirstOrDefault(i => !rows[i].IsComment && rows[i].Filled > 1 && IsLabelled(rows[i]), preamble);

    private static bool IsLabelled(Row row) => row.Columns.Any(column => !row[column].IsEmpty && NumberText.IsMissing(row[column]));

    // As pandas writes ",0,1,2", and as a table of numbered sites begins. A bare matrix with an empty diagonal may too.
    private bool IsNumberedHeader(int index)
    {
        var row = rows[index];
        var body = rows.Skip(index + 1);
        var corner = row.FirstFilled > 0 && row.IsQuantity(row.FirstFilled) ? row.FirstFilled - 1 : row.FirstFilled;
        var numbers = row.Columns.Skip(corner + 1).Select(column => NumberText.Parse(row[column], '.')).Order().ToList();
        return numbers is [0 or 1, _, ..] && numbers.Select((number, i) => number - i).All(first => first == numbers[0])
            && !row.IsQuantity(corner) && index + 1 < rows.Count && body.All(below => double.IsInteger(NumberText.Parse(below[corner], '.')))
            && !(body.Count() == row.Width - 1 && body.Index().All(below => NumberText.IsMissing(below.Item[below.Index + 1])));
    }

    private bool Fits(int index, int preamble, int width)
    {
        var row = rows[index];
        if (width == 0 || row.Width == width && (row.Filled > 1 || width <= 2))
            return !(IsLabelled(row) && index == preamble - 1 && row.Columns.Count(row.IsWord) * 2 <= row.Filled);
        if (row.IsComment || (row.Filled == 1 && !(width == 2 && Known(row) > 0)))
            return false;

        // A title has spaces in it, or a gap below it; a header that does not fit is kept, so that the misfit is reported.
        var isSentence = separator == ' ' ? row.Width != width - 1 : row.Columns.Any(column => row[column].Contains(' '));
        var hasGap = index + 1 < rows.Count && rows[index + 1].Line > row.Line + 1;
        return Known(row) > 0 || row.Width > width && separator != ' ' || !(isSentence || hasGap);
    }

    private int Known(Row row) =>
        expectedNames.Count == 0 ? 0 : row.Columns.Count(column => row.IsWord(column) && expectedNames.Contains(Names.Fold(row.TextOf(column))));

    private static int DistinctCells(Row row) => row.Columns.Where(row.IsWord).Select(row.TextOf).Distinct().Count();
}
