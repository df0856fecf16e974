using static ActorSplit.Reports.ContractionTable;

namespace ActorSplit.Reports;

/// <summary>Figure 8: what changes when the unrestricted operator moves from the last place to the first.</summary>
internal static class OperatorPlacement
{
    private const string Ryu = "ryu";
    private const string TwoBlock = "minResistance";

    public static async Task<Outcome> ComputeAsync(Lab lab)
    {
        var table = await ContractionTable.ComputeAsync(
            lab, EvenSizes(lab), _ => [.. Extremes, (TwoBlock, new SdpSpec { Blocks = 2 }), (Ryu, NamedSpec.Ryu)],
            Unrestricted.First, Tunable.Optimal).ConfigureAwait(false);
        Claim[] claims =
        [
            .. new[] { Full, MalitskyTam, TwoBlock }.Select(name => Claim.ForAll(
                $"The move leaves {name} unchanged.", table.Sizes,
                size => Math.Abs(Loss(name, size)) < Tie, size => Both(name, size))),
            Claim.ForAll(
                "The move makes the extended Ryu design worse.", table.Sizes,
                size => Loss(Ryu, size) > Tie, size => Both(Ryu, size)),
        ];
        return table.ToOutcome("Theorem 7's factor at the best step. The design minResistance has two blocks.", claims);

        double Loss(string name, int size) =>
            table.Tau(name, size, Unrestricted.First) - table.Tau(name, size, Unrestricted.Last);

        string Both(string name, int size) =>
            Invariant($"{table.Tau(name, size, Unrestricted.Last):0.0000} when last, ")
            + Invariant($"{table.Tau(name, size, Unrestricted.First):0.0000} when first");
    }
}
