using static ActorSplit.Reports.ContractionTable;

namespace ActorSplit.Reports;

/// <summary>Figure 9: the least resistance design for every number of equal blocks.</summary>
internal static class BlockCounts
{
    public static async Task<Outcome> ComputeAsync(Lab lab)
    {
        var table = await ContractionTable.ComputeAsync(
            lab, Enumerable.Range(4, lab.IsFull ? 22 : 15), DesignsOf, Unrestricted.None, Tunable.Optimal).ConfigureAwait(false);
        var both = table.Sizes.FindAll(size => size % 6 == 0);
        var (two, three) = (NameOf(2), NameOf(3));
        Claim[] claims =
        [
            table.Ranks(
                "In Class 1 three blocks contract worse than two.", both, Unrestricted.None, [two], [three], strictly: true),
            table.Ranks(
                "In Class 2 three blocks contract worse than two.", both, Unrestricted.Last, [two], [three], strictly: true),
            Claim.ForAll(
                "In Class 2 two and three blocks are within 0.01 of each other near n = 15.", [12, 18],
                size => Math.Abs(table.Tau(two, size, Unrestricted.Last) - table.Tau(three, size, Unrestricted.Last)) < 0.01,
                size => table.Figures(size, Unrestricted.Last, two, three)),
        ];
        return table.ToOutcome(
            "Theorem 7's factor at the best step, for the least resistance design with each number of equal blocks.", claims);
    }

    private static string NameOf(int blocks) => $"{blocks} blocks";

    private static IEnumerable<(string, DesignSpec)> DesignsOf(int size) =>
    [
        .. Extremes,
        .. NamedDesigns.EqualBlockCounts(size).Select(blocks => (NameOf(blocks), new SdpSpec { Blocks = blocks })),
    ];
}
