using static ActorSplit.Reports.ContractionTable;

namespace ActorSplit.Reports;

/// <summary>
/// Figures 6 and 7: two-block designs under each objective, beside the fully connected design and Malitsky-Tam.
/// </summary>
internal static class ObjectiveContractions
{
    private const string Resistance = "minResistance";
    private const string Fiedler = "maxFiedler";
    private const string Slem = "minSlem";
    private const string Difference = "minDifference";
    private const string Method = "Theorem 7's factor for two-block designs of even size. "
        + "Only minResistance has a unique optimum; "
        + "for the other objectives, another solver's equally good design may contract differently.";

    private static readonly string[] TwoBlock = [Fiedler, Slem, Resistance, Difference];

    public static async Task<Outcome> AtFixedStepAsync(Lab lab)
    {
        var table = await TableAsync(lab, 0.5).ConfigureAwait(false);
        var claims = new[] { (Class: 1, Place: Unrestricted.None), (Class: 2, Place: Unrestricted.Last) }.SelectMany(one => new[]
        {
            table.Ranks(
                $"In Class {one.Class} the fully connected design contracts best.", table.Sizes, one.Place, [Full], TwoBlock),
            table.Ranks(
                $"In Class {one.Class} Malitsky-Tam contracts worst.", table.Sizes, one.Place, [Full, .. TwoBlock],
                [MalitskyTam]),
            table.Ranks(
                $"In Class {one.Class} minResistance and minDifference are the best two-block designs.",
                table.Sizes, one.Place, [Resistance, Difference], [Fiedler, Slem]),
        });
        return table.ToOutcome(Method, [.. claims]);
    }

    public static async Task<Outcome> AtBestStepAsync(Lab lab)
    {
        var table = await TableAsync(lab, Tunable.Optimal).ConfigureAwait(false);
        var sizes = table.Sizes;
        Claim[] claims =
        [
            table.Ranks(
                "In Class 1 minResistance beats the fully connected design from n = 5.", sizes.Where(size => size >= 5),
                Unrestricted.None, [Resistance], [Full], strictly: true),
            .. new[] { Resistance, Slem }.Select(name => Claim.ForAll(
                $"In Class 1 the factor of {name} does not depend on n.", sizes,
                size => Math.Abs(table.Tau(name, size, Unrestricted.None) - table.Tau(name, sizes[0], Unrestricted.None)) < Tie,
                size => $"{table.Figures(size, Unrestricted.None, name)}; "
                    + $"at n = {sizes[0]}: {table.Figures(sizes[0], Unrestricted.None, name)}")),
            table.Ranks(
                "In Class 2 the fully connected design contracts best.", sizes, Unrestricted.Last, [Full],
                [.. TwoBlock, MalitskyTam]),
            table.Ranks(
                "In Class 2 minResistance is the best objective below n = 10.", sizes.Where(size => size < 10),
                Unrestricted.Last, [Resistance], [Fiedler, Slem]),
            .. new[] { Slem, Fiedler }.Select(name => table.Ranks(
                $"In Class 2 {name} does better than minResistance above n = 10.", sizes.Where(size => size > 10),
                Unrestricted.Last, [name], [Resistance], strictly: true)),
        ];
        return table.ToOutcome(Method, claims);
    }

    private static Task<ContractionTable> TableAsync(Lab lab, Tunable step) => ComputeAsync(
        lab, EvenSizes(lab),
        _ =>
        [
            .. Extremes,
            .. BlockPatterns.Objectives.Select(one => (one.Name, new SdpSpec { Objective = one.Objective, Blocks = 2 }))
        ],
        Unrestricted.None, step);
}
