namespace ActorSplit.Scenarios;

/// <summary>What an empty cell off the diagonal of a latency matrix means.</summary>
internal enum MissingLatency
{
    Refuse,
    NoLink,
    Mirror,
}

/// <summary>Reads the one-way latencies between a scenario's resolvents from a table.</summary>
/// <param name="table">The table.</param>
/// <param name="sites">What the table calls each resolvent, or null where it has no name.</param>
internal sealed class LatencyTable(Table table, IReadOnlyList<string?> sites)
{
    private readonly LatencyCells _cells = LatencyCells.Of(table, sites.Count);
    private double[] _units = [];
    private bool? _isTriangle;

    /// <summary>Whether the table holds round trips, which are halved; null when the scenario does not say.</summary>
    public bool? RoundTrip { get; init; }

    /// <summary>Nanoseconds in the unit of numbers that have none; NaN leaves it to the headings.</summary>
    public double Unit { get; init; } = double.NaN;

    public MissingLatency Missing { get; init; }

    /// <summary>Pairs of resolvents whose latency the scenario gives itself, so that the table need not.</summary>
    public Func<int, int, bool> IsGiven { get; init; } = (_, _) => false;

    private bool IsTriangle =>
        _isTriangle ??= Pairs(_cells.Count).All(pair => IsEmpty(pair.Low, pair.High) || IsEmpty(pair.High, pair.Low));

    /// <summary>Milliseconds from row to column, NaN where there is no link.</summary>
    public double[][] Read()
    {
        var siteOf = SiteMatcher.Match(table, _cells.Sites, sites);
        CheckHeadings();
        _units = [.. Enumerable.Range(0, table.Width).Select(UnitOf)];

        var times = siteOf.Select((from, i) => siteOf.Select((to, j) => i == j ? 0 : Time(from, to)).ToArray()).ToArray();
        var apart = Pairs(sites.Count).Where(pair => siteOf[pair.Low] != siteOf[pair.High]);
        var isZeroFilled = siteOf.Distinct().Count() > 2
            && apart.All(pair => (times[pair.Low][pair.High], times[pair.High][pair.Low]) is (0, > 0) or ( > 0, 0));
        if (isZeroFilled)
            table.Note("one triangle is all zeros, so the other gives both directions");

        foreach (var (low, high) in apart)
        {
            var (up, down) = (times[low][high], times[high][low]);
            times[low][high] = isZeroFilled ? up + down : double.IsNaN(up) ? Fill(siteOf, low, high, down) : up;
            times[high][low] = isZeroFilled ? up + down : double.IsNaN(down) ? Fill(siteOf, high, low, up) : down;
        }

        if (_cells.IsList && apart.FirstOrDefault(pair => double.IsNaN(times[pair.Low][pair.High])) is (var i, > 0 and var j))
            table.Note($"pairs that the list leaves out have no link, as {PlaceOf(siteOf[i], siteOf[j])}");
        return times;
    }

    private static IEnumerable<(int Low, int High)> Pairs(int count) =>
        Enumerable.Range(0, count).SelectMany(high => Enumerable.Range(0, high).Select(low => (low, high)));

    private bool IsEmpty(int from, int to) => _cells.Find(from, to) is not ({ } row, var at) || NumberText.IsMissing(row[at]);

    /// <summary>What stands for an empty cell: the other direction, or NaN for no link. It is never 0.</summary>
    private double Fill(int[] siteOf, int sender, int receiver, double reverse)
    {
        var (from, to) = (siteOf[sender], siteOf[receiver]);
        var (row, _) = _cells.Find(from, to);
        var isUnlisted = _cells.IsList && row is null;
        if (!double.IsNaN(reverse) && (isUnlisted || Missing == MissingLatency.Mirror || IsTriangle))
            return reverse;
        if (isUnlisted || Missing == MissingLatency.NoLink || IsGiven(sender, receiver))
            return double.NaN;

        var reason = row is null ? "the sender has no row, or the receiver no column" : "the cell is empty";
        throw table.File.Error(
            row?.Line ?? 0, PlaceOf(from, to), $"the latency is missing ({reason})",
            "Fill it in, or add \"missing\": \"noLink\" if the two cannot talk, or \"mirror\" to use the other direction");
    }

    /// <summary>The one-way time in a cell. An empty one gives NaN, or 0 for two resolvents on one site.</summary>
    private double Time(int from, int to)
    {
        if (IsEmpty(from, to) || _cells.Find(from, to) is not ({ } row, var column))
            return from == to ? 0 : double.NaN;
        if (Missing == MissingLatency.NoLink && from != to && NumberText.IsInfinite(row[column]))
            return double.NaN;

        var value = table.Parse(TimeUnits.Split(row[column], out var unit));
        if (double.IsNaN(value))
            throw table.NotANumber(row, column, PlaceOf(from, to), "");

        var time = TimeUnits.ToMilliseconds(value, double.IsNaN(unit) ? _units[column] : unit) + 0.0;
        if (time < 0 || double.IsInfinity(time))
        {
            var cause = $"{Names.Quote(row[column])} is {(time < 0 ? "negative" : "too long")}";
            throw table.File.Error(row.Line, PlaceOf(from, to), cause, "Give a finite time of 0 or more");
        }

        return RoundTrip == true ? time / 2 : time;
    }

    private double UnitOf(int column)
    {
        if (!double.IsNaN(Unit) || table.Header is not { } header)
            return Unit;
        if (table.Units is { } units && TimeUnits.NamedIn(units.TextOf(column)) is var below and > 0)
            return below;
        if (_cells.IsList)
            return TimeUnits.NamedIn(header.ElementAtOrDefault(column) ?? "");

        // A matrix's columns are sites, which may well be called "us"; only its corner can name a unit.
        return _cells.Sites?.Contains(header[0]) == true ? double.NaN : TimeUnits.NamedIn(header[0]);
    }

    // A title is prose, too loose to act on and too telling to pass over.
    private void CheckHeadings()
    {
        var titles = table.Titles.ConvertAll(row => string.Join(' ', row.Columns.Select(row.TextOf)));
        var words = titles.Concat(table.Header ?? []).SelectMany(LatencyCells.Words);
        if (RoundTrip is null && words.Any(word => word is "RTT" or "ROUND" or "ROUNDTRIP" or "PING"))
            table.Note("its headings speak of round trips, but the times are taken as one-way; set \"roundTrip\" to say which");
        if (double.IsNaN(Unit) && titles.Find(title => TimeUnits.NamedIn(title) is > 0 and not 1e6) is { } title)
        {
            var cause = $"the title {Names.Quote(title)} suggests that times are not in milliseconds";
            throw table.File.Error(0, "", cause, "Give their \"unit\" beside \"file\"");
        }
    }

    private string PlaceOf(int from, int to) => _cells.Sites is { } names
        ? $"from {Names.Quote(names[from])} to {Names.Quote(names[to])}"
        : Invariant($"row {from + 1}, column {to + 1}");
}
