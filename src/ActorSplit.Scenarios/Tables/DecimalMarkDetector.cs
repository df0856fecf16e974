namespace ActorSplit.Scenarios;

/// <summary>Cells that can be read in only one way settle the cells, such as 1,234, that can be read in two.</summary>
internal static class DecimalMarkDetector
{
    [Flags]
    private enum Evidence
    {
        None = 0,
        DecimalPoint = 1,
        DecimalComma = 2,
        DoubtfulPoint = 4,
        DoubtfulComma = 8,
        ThousandsPoint = 16,
        Hundreds = 32,
    }

    /// <summary>The mark, or null when a cell that can be read in two ways has to be refused.</summary>
    public static char? Detect(List<Row> rows, bool hasSemicolons)
    {
        var found = Evidence.None;
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Width; column++)
            {
                if (!found.HasFlag(Evidence.DecimalPoint) || row[column].Contains(','))
                    found |= EvidenceOf(TimeUnits.Split(row[column], out _));
            }
        }

        bool Has(Evidence evidence) => found.HasFlag(evidence);
        if (Has(Evidence.DecimalPoint))
            return Has(Evidence.DecimalComma) ? null : '.';
        if (Has(Evidence.DecimalComma))
            return Has(Evidence.DoubtfulPoint) && !Has(Evidence.ThousandsPoint) ? null : ',';
        if (Has(Evidence.DoubtfulComma))
            return hasSemicolons && !Has(Evidence.DoubtfulPoint) && !Has(Evidence.Hundreds) ? ',' : null;

        // Where semicolons are usual, 1.250 beside 850 is likely a whole number.
        return hasSemicolons && Has(Evidence.DoubtfulPoint) && Has(Evidence.Hundreds) ? null : '.';
    }

    private static Evidence EvidenceOf(ReadOnlySpan<char> cell)
    {
        if (!cell.ContainsAny('.', ','))
            return cell.Length == 3 && !cell.ContainsAnyExceptInRange('0', '9') ? Evidence.Hundreds : Evidence.None;

        return (double.IsFinite(NumberText.Parse(cell, '.')), double.IsFinite(NumberText.Parse(cell, ','))) switch
        {
            (true, false) => Evidence.DecimalPoint,
            (false, true) => Evidence.DecimalComma | (cell.Contains('.') ? Evidence.ThousandsPoint : Evidence.None),
            (true, true) => cell.Contains('.') ? Evidence.DoubtfulPoint : Evidence.DoubtfulComma,
            _ => Evidence.None,
        };
    }
}
