namespace ActorSplit.Scenarios;

/// <summary>What an empty cell off the diagonal of a latency matrix means.</summary>
internal enum MissingLatency
{
    Refuse,
    NoLink,
    Mirror,
}

/// <summary>Reads the one-way latencies between a scenario's resolvents from a table.</summary>
internal sealed class LatencyTable(Table table, Action<string> note)
{
    private double[] _units = [];

    /// <summary>Whether the table holds round trips, which are halved; null when the scenario does not say.</summary>
    public bool? RoundTrip { get; init; }

    /// <summary>Nanoseconds in the unit of numbers that have none; NaN leaves it to the headings, and else is milliseconds.</summary>
    public double Unit { get; init; } = double.NaN;

    public MissingLatency Missing { get; init; }

    /// <summary>Pairs whose latency the scenario gives itself, so that the table need not.</summary>
    public Func<int, int, bool> IsGiven { get; init; } = (_, _) => false;

    /// <summary>Milliseconds from row to column, NaN where there is no link. A resolvent with no site is null.</summary>
    public double[][] Read(IReadOnlyList<string?> sites)
    {
        var cells = LatencyCells.Of(table, sites.Count);
        var siteOf = Match(cells, sites);
        _units = [.. Enumerable.Range(0, table.Width).Select(column => UnitOf(cells, column))];
        var used = siteOf.Distinct().ToArray();
        var times = used.Select(from => used.Select(to => Time(cells, from, to)).ToArray()).ToArray();
        WarnOfHeadings();

        var pairs = Enumerable.Range(0, used.Length).SelectMany(i => Enumerable.Range(0, i).Select(j => (There: times[i][j], Back: times[j][i])));
        var isZeroFilled = used.Length > 2 && pairs.All(pair => pair.There == 0 != (pair.Back == 0) && pair.There + pair.Back > 0);
        if (isZeroFilled)
            note($"{table.File.ShortName}: one triangle of the table is all zeros, so the other gives both directions.");
        var mirror = cells.IsList || Missing == MissingLatency.Mirror || pairs.All(pair => double.IsNaN(pair.There + pair.Back));

        var position = used.Index().ToDictionary(site => site.Item, site => site.Index);
        var result = siteOf.Select((from, i) => siteOf.Select((to, j) =>
        {
            var (there, back) = (times[position[from]][position[to]], times[position[to]][position[from]]);
            var time = from == to ? i == j || double.IsNaN(there) ? 0 : there : isZeroFilled ? there + back : double.IsNaN(there) && mirror ? back : there;
            var isUnlisted = cells.IsList && cells.Find(from, to).Row is null && cells.Find(to, from).Row is null;
            if (double.IsNaN(time) && !isUnlisted && Missing != MissingLatency.NoLink && !IsGiven(i, j))
                throw Gap(cells, from, to);
            return RoundTrip == true ? time / 2 : time;
        }).ToArray()).ToArray();
        if (cells.IsList && Array.FindIndex(result, row => row.Contains(double.NaN)) is var lonely and >= 0)
        {
            var example = PlaceOf(cells, siteOf[lonely], siteOf[Array.IndexOf(result[lonely], double.NaN)]);
            note($"{table.File.ShortName}: pairs that the list leaves out have no link, as {example}.");
        }

        return result;
    }

    private int[] Match(LatencyCells cells, IReadOnlyList<string?> sites)
    {
        var inOrder = Enumerable.Range(0, sites.Count).ToArray();
        if (cells.Sites is not { } names)
            return inOrder;

        var positions = names.Index().DistinctBy(name => Names.Fold(name.Item)).ToDictionary(name => Names.Fold(name.Item), name => name.Index);
        int[] Look(Func<int, string> nameOf) => [.. inOrder.Select(i => positions.GetValueOrDefault(Names.Fold(nameOf(i)), -1))];

        var byName = Look(i => sites[i] ?? Invariant($"{i + 1}"));
        var isFromZero = positions.ContainsKey("0") && sites.All(site => site is null || !NumberText.IsNumber(site));
        if (!byName.Contains(-1) && !isFromZero)
            return byName;

        // Numbers, and the V1 or Var1 that R and MATLAB make up, stand for positions.
        foreach (var prefix in (string[])["", "V", "X", "Var"])
        {
            if (Look(i => Invariant($"{prefix}{(isFromZero ? i : i + 1)}")) is var byNumber && !byNumber.Contains(-1)
                && (cells.Count == sites.Count || sites.All(site => site is null)))
            {
                return byNumber;
            }
        }

        if (cells.Count == sites.Count && (sites.All(site => site is null) || (table.HeaderIsComment && byName.All(site => site < 0))))
        {
            note($"{table.File.ShortName}: the resolvents take the table's sites in order, from {Names.Quote(names[0])}; name them to match by name.");
            return inOrder;
        }

        throw new InputException([.. inOrder.Where(i => byName[i] < 0 || isFromZero).Take(5).Select(i => Unmatched(i, sites[i], names))]);
    }

    private InputProblem Unmatched(int index, string? site, IReadOnlyList<string> names) => site is null
        ? new("", Invariant($"resolvent {index + 1} has no name to look for among the table's {names.Count} sites"), "Give it a \"name\" or a \"site\"") { File = table.File.At(0) }
        : new("", $"the table has no site {Names.Quote(site)}", Names.Suggest(site, names) + table.File.EncodingHint) { File = table.File.At(table.HeaderLine) };

    private double Time(LatencyCells cells, int from, int to)
    {
        var (row, column) = cells.Find(from, to);
        if (row is null || NumberText.IsMissing(row[column]) || (NumberText.IsInfinite(row[column]) && (Missing == MissingLatency.NoLink || from == to)))
            return double.NaN;

        var value = table.Parse(TimeUnits.Split(row[column], out var unit));
        if (double.IsNaN(value) && !(from == to && row[column] is "x" or "X"))
            throw table.NotANumber(row, column, PlaceOf(cells, from, to), "");
        if (value < 0 && from != to)
            throw table.File.Error(row.Line, PlaceOf(cells, from, to), $"{Names.Quote(row[column])} is negative", "Give a time of 0 or more");

        var time = TimeUnits.ToMilliseconds(Math.Abs(value), double.IsNaN(unit) ? _units[column] : unit);
        return double.IsInfinity(time) ? throw table.File.Error(row.Line, PlaceOf(cells, from, to), "the time is too long", "Give a finite time") : time;
    }

    private double UnitOf(LatencyCells cells, int column)
    {
        if (!double.IsNaN(Unit) || table.Header is not { } header)
            return Unit;
        if (table.Units is { } units && TimeUnits.NamedIn(units.TextOf(column)) is var below and > 0)
            return below;

        // A matrix's columns are sites, which may well be called "s"; only its corner can name a unit.
        return cells.IsList && column < header.Length ? TimeUnits.NamedIn(header[column])
            : header[0].Length > 2 && cells.Sites?.Contains(header[0]) != true ? TimeUnits.NamedIn(header[0]) : double.NaN;
    }

    // A title is prose, too loose to act on and too telling to pass over.
    private void WarnOfHeadings()
    {
        var titles = table.Titles.Select(row => string.Join(' ', row.Columns.Select(row.TextOf))).ToList();
        var words = titles.Concat(table.Header ?? []).SelectMany(LatencyCells.Words);
        if (RoundTrip is null && words.Any(word => word is "RTT" or "ROUND" or "ROUNDTRIP" or "PING"))
            note($"{table.File.ShortName}: the headings speak of round trips, but the times are taken as one-way; set \"roundTrip\" to true or false.");
        if (double.IsNaN(Unit) && titles.Find(title => TimeUnits.NamedIn(title) is > 0 and not 1e6) is { } title)
            throw table.File.Error(0, "", $"the title {Names.Quote(title)} suggests that times are not in milliseconds", "Give their \"unit\" beside \"file\"");
    }

    private InputException Gap(LatencyCells cells, int from, int to) => table.File.Error(
        cells.Find(from, to).Row?.Line ?? 0, PlaceOf(cells, from, to), "the latency is missing (the cell is empty)",
        "Fill it in, or add \"missing\": \"noLink\" if the two cannot talk, or \"mirror\" to use the other direction");

    private static string PlaceOf(LatencyCells cells, int from, int to) => cells.Sites is { } names
        ? $"from {Names.Quote(names[from])} to {Names.Quote(names[to])}"
        : Invariant($"row {from + 1}, column {to + 1}");
}
