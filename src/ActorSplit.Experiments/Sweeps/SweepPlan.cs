using System.Globalization;
using ActorSplit.Scenarios;

namespace ActorSplit.Experiments;

/// <summary>What a sweep runs: every seed with every combination of the varied values.</summary>
public sealed record SweepPlan
{
    /// <summary>The seeds, all different, or empty for the scenario's own.</summary>
    public ImmutableArray<long> Seeds { get; init; } = [];

    /// <summary>The fields to vary, each at most once.</summary>
    public ImmutableArray<Variation> Variations { get; init; } = [];

    /// <summary>A file that receives each run as it ends, and whose runs are not repeated; null for none.</summary>
    public string? JournalPath { get; init; }

    /// <summary>The limits, of which <see cref="Limits.SweepRuns"/> applies to the plan.</summary>
    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>Reads seeds and inclusive ranges, such as <c>1..200</c> or <c>3,7,10..12</c>.</summary>
    /// <exception cref="InputException">The text is not of that form, or names more seeds than the limit.</exception>
    public static ImmutableArray<long> ParseSeeds(string text, Limits? limits = null)
    {
        var ranges = text.Split(',').Select(ParseRange).ToList();
        RequireRuns(ranges.Sum(range => (double)((Int128)range.Last - range.First + 1)), limits ?? Limits.Default);
        return
        [
            .. from range in ranges
               from offset in Enumerable.Range(0, (int)(range.Last - range.First + 1))
               select range.First + offset,
        ];
    }

    /// <summary>Every combination of values, the last field changing fastest.</summary>
    internal ImmutableArray<string>[] Grid()
    {
        Check();
        IEnumerable<ImmutableArray<string>> cells = [[]];
        foreach (var variation in Variations)
            cells = cells.SelectMany(cell => variation.Values.Select(cell.Add));
        return [.. cells];
    }

    private void Check()
    {
        RequireRuns(Variations.Aggregate(Math.Max(1.0, Seeds.Length), (runs, axis) => runs * axis.Values.Length), Limits);
        if (Seeds.Distinct().Count() < Seeds.Length)
            throw new InputException("--seeds", "a seed is listed twice, so its run would count twice", "List each seed once");

        var paths = new HashSet<string>(Seeds.IsEmpty ? [] : ["seed"], StringComparer.OrdinalIgnoreCase);
        foreach (var (path, values) in Variations)
        {
            if (!paths.Add(path))
                throw new InputException("--vary", $"{Names.Quote(path)} is varied twice", "List all its values in one place");
            if (values.IsEmpty || values.Distinct().Count() < values.Length)
                throw new InputException("--vary", $"{Names.Quote(path)} has no value, or one twice", "List each value once");
        }
    }

    private static void RequireRuns(double runs, Limits limits) =>
        Limits.Require(runs, limits.SweepRuns, nameof(limits.SweepRuns), "sweep", "runs");

    private static (long First, long Last) ParseRange(string text)
    {
        var ends = text.Split("..", 2);
        if (!long.TryParse(ends[0], CultureInfo.InvariantCulture, out var first)
            || !long.TryParse(ends[^1], CultureInfo.InvariantCulture, out var last))
        {
            throw new InputException(
                "--seeds", $"{Names.Quote(text)} is no whole number or range", "Write it like 1..200 or 3,7,9");
        }

        return first <= last
            ? (first, last)
            : throw new InputException("--seeds", $"{Names.Quote(text)} ends before it starts", "Put the lower seed first");
    }
}
