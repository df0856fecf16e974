namespace ActorSplit.Reports;

/// <summary>Figure 4: Z and W of five blocks of two resolvents, under each spectral objective.</summary>
internal static class BlockPatterns
{
    private const int Size = 10;
    private const int Blocks = 5;

    public static (string Name, SpectralObjective Objective)[] Objectives { get; } =
    [
        ("maxFiedler", SpectralObjective.MaxFiedler), ("minSlem", SpectralObjective.MinSlem),
        ("minResistance", SpectralObjective.MinResistance), ("minDifference", SpectralObjective.MinDifference),
    ];

    public static async Task<Outcome> ComputeAsync(Lab lab)
    {
        var designs = await lab.EachAsync(Objectives, one => one.Name, async one =>
        {
            var result = await lab.DesignAsync(Lab.Problem(new SdpSpec { Objective = one.Objective, Blocks = Blocks }, Size))
                .ConfigureAwait(false);
            return (one.Name, result.Design, result.ObjectiveValue);
        }).ConfigureAwait(false);

        ImmutableArray<string> names = [.. Enumerable.Range(1, Size).Select(number => $"{number}")];
        var plots =
            from one in designs.Index()
            from matrix in new[] { MatrixCharts.Z(names, one.Item.Design), MatrixCharts.W(names, one.Item.Design) }
            let map = matrix.HeatMap()
            select map with
            {
                Id = $"{Outcome.Panel(one.Index)}-{map.Id}",
                Title = $"{map.Title} for {one.Item.Name}",
                Caption = $"The objective's value is {Words.Number(one.Item.ObjectiveValue)}.",
            };
        var rows =
            from one in designs
            from entry in one.Design.Z.EnumerateIndexed().Zip(one.Design.W.Enumerate())
            select new object?[] { one.Name, entry.First.Item1 + 1, entry.First.Item2 + 1, entry.First.Item3, entry.Second };

        var strays = designs.SelectMany(one => one.Design.Edges)
            .Count(edge => Apart(edge) == 0 ? edge.Z != 0 : Apart(edge) > 1 && edge.W != 0);
        var (resistance, difference) = (designs[2].Design, designs[3].Design);
        var distance = Math.Max((resistance.Z - difference.Z).InfinityNorm(), (resistance.W - difference.W).InfinityNorm());
        Claim[] claims =
        [
            new("Z has no edge within a block, and W none past the next block, as in (28).", strays == 0,
                $"{strays} entries break the pattern."),
            new("The least resistance and the least norm of Z - W give different designs.", distance > 1e-3,
                $"Their matrices differ by {Words.Number(distance)} in the maximum row sum."),
        ];
        return new Outcome(
            "Ten resolvents in five blocks. Only the least resistance has a unique optimum, "
                + "so the other pictures may differ from the paper's.",
            [.. plots], ["objective", "row", "column", "z", "w"], rows, claims);
    }

    private static int Apart(DesignEdge edge) => (edge.Second * Blocks / Size) - (edge.First * Blocks / Size);
}
