namespace ActorSplit.Scenarios;

/// <summary>Where a table keeps the latency from one site to another, whatever its layout.</summary>
/// <param name="Sites">The sites' names, or null when they are known only by position.</param>
/// <param name="Count">The number of sites.</param>
/// <param name="Find">The cell for a sender and a receiver; its row is null when the table has none.</param>
/// <param name="IsList">Whether the table lists pairs, so that one left out has no link.</param>
internal sealed record LatencyCells(
    IReadOnlyList<string>? Sites, int Count, Func<int, int, (Row? Row, int Column)> Find, bool IsList)
{
    private static readonly string[] From = ["FROM", "SOURCE", "SRC", "SENDER", "ORIGIN"];
    private static readonly string[] To = ["TO", "DESTINATION", "DEST", "DST", "TARGET", "RECEIVER"];
    private static readonly string[] Time = ["LATENCY", "DELAY", "RTT", "PING", "TIME", "MS"];

    /// <summary>The headings of a list.</summary>
    public static IEnumerable<string> Headings => [From[0], To[0], Time[0]];

    public static LatencyCells Of(Table table, int resolventCount) =>
        (LatencyGrid.EchoOfHeader(table) < 0 ? AsList(table, resolventCount) : null) ?? LatencyGrid.Read(table, resolventCount);

    /// <summary>The words of a heading, folded.</summary>
    public static string[] Words(string heading) => Names.Fold(heading).Split([' ', '_', '(', ')', '[', ']', '-', '.', '/']);

    private static LatencyCells? AsList(Table table, int resolventCount)
    {
        var words = (table.Header ?? []).Select(Words).ToList();
        int Column(string[] names) => words.FindIndex(heading => names.Contains(heading[0]));

        var columns = new DataColumns(table).Used;
        var (from, to) = (Column(From), Column(To));
        if (from < 0 || to < 0 || !IsSiteColumn(table, to))
        {
            var text = columns.FindAll(column => table.Rows.TrueForAll(row => row.IsWord(column)));
            var isNumbered = text.Count == 0 && table.Header is null && columns.Count == 3 && resolventCount > 3
                && table.Rows.TrueForAll(row => row.Width == 3) && IsSiteColumn(table, 0) && IsSiteColumn(table, 1);
            if (text.Count != 2 && !isNumbered)
                return null;
            (from, to) = isNumbered ? (0, 1) : (text[0], text[1]);
        }

        var others =
            columns.FindAll(column => column != from && column != to && table.Rows.Exists(row => row.IsQuantity(column)));
        var named = Time.Select(word => others.FindAll(column => column < words.Count && words[column].Contains(word)))
            .FirstOrDefault(found => found.Count > 0);
        if ((named ?? others) is not [var time])
        {
            throw table.File.Error(
                table.HeaderLine, "", "it is not clear which column holds the latency",
                "Head one column, and only one, \"latency\"");
        }

        return ReadList(table, from, to, time);
    }

    private static bool IsSiteColumn(Table table, int column) =>
        table.Rows.TrueForAll(row => !row.IsQuantity(column) || double.IsInteger(table.Parse(row[column])));

    private static LatencyCells ReadList(Table table, int from, int to, int time)
    {
        var (sites, numbers) = (new List<string>(), new Dictionary<string, int>());
        int Site(Row row, int column)
        {
            var name = row[column].IsEmpty
                ? throw table.File.Error(row.Line, "", "a site has no name", "Fill it in")
                : row.TextOf(column);
            if (numbers.TryAdd(Names.Fold(name), sites.Count))
                sites.Add(name);
            return numbers[Names.Fold(name)];
        }

        var pairs = new Dictionary<(int, int), Row>();
        foreach (var row in table.Rows.Where(row => !row.IsWordy || row.Filled > 1))
        {
            table.RequireWidth(row, table.Header?.Length ?? 3);
            var pair = (Site(row, from), Site(row, to));
            if (!pairs.TryAdd(pair, row) && pairs[pair] is var earlier && !earlier[time].SequenceEqual(row[time]))
            {
                throw table.File.Error(
                    row.Line, $"from {Names.Quote(row[from])} to {Names.Quote(row[to])}",
                    Invariant($"line {earlier.Line} gives this pair another latency"), "Keep one of the two");
            }
        }

        return new LatencyCells(sites, sites.Count, (i, j) => (pairs.GetValueOrDefault((i, j)), time), IsList: true);
    }
}
