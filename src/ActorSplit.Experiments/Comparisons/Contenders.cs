namespace ActorSplit.Experiments;

/// <summary>A design for a comparison, with the reason to leave it out if there is one.</summary>
internal sealed record Contender(string Name, DesignSpec Design, string? SkipReason);

/// <summary>Chooses and names the designs of a comparison.</summary>
internal static class Contenders
{
    private const int MostBlockCounts = 4;
    private const int LargestDense = 500;
    private const int LargestSdp = 64;

    /// <summary>Up to this size the MILP is proven optimal well within its time limit, so its answer does not vary.</summary>
    private const int LargestProvenSearch = 8;

    /// <summary>The scenario's candidates or, if it lists none, every kind; and its own design.</summary>
    public static List<Contender> Of(Scenario scenario, TimeSpan? searchTime)
    {
        List<Contender> all = scenario.Candidates.IsEmpty
            ? [.. Kinds(scenario.Size).Select(design => Standard(design, scenario.Size, searchTime))]
            : [.. scenario.Candidates.Select(listed => new Contender(listed.Name ?? NameOf(listed.Design), listed.Design, null))];

        if (!ReferenceEquals(scenario.Design, Comparison.NoDesign))
            AddOwn(all, scenario.Design);

        var taken = new HashSet<string>();
        return
        [
            .. all.Select(contender => contender with
            {
                Name = Enumerable.Range(1, all.Count).Select(copy => copy == 1 ? contender.Name : $"{contender.Name} ({copy})")
                    .First(taken.Add),
            }),
        ];
    }

    private static void AddOwn(List<Contender> all, DesignSpec own)
    {
        var listed = all.FindIndex(contender => AreAlike(contender.Design, own));
        if (listed >= 0)
            all[listed] = all[listed] with { Design = own, SkipReason = null };
        else
            all.Insert(0, new Contender(NameOf(own), own, null));
    }

    private static IEnumerable<DesignSpec> Kinds(int size)
    {
        var counts = NamedDesigns.EqualBlockCounts(size).Take(MostBlockCounts).ToList();
        IEnumerable<DesignSpec> unequalBlocks = counts.Count == 0 && size >= 5
            ? [new SdpSpec { BlockSizes = [size / 3, size - (2 * (size / 3)), size / 3] }]
            : [];
        return
        [
            NamedSpec.DouglasRachford, NamedSpec.Ryu, NamedSpec.MalitskyTam, NamedSpec.Full, NamedSpec.TwoBlock,
            .. counts.Select(count => new BlockMalitskyTamSpec(count)),
            .. Enum.GetValues<SpectralObjective>().Select(objective => new SdpSpec { Objective = objective }),
            .. counts.Select(count => new SdpSpec { Blocks = count }),
            .. unequalBlocks,
            new MinIterationTimeSpec(), new SparsestSpec(), new FastestSpec(),
        ];
    }

    private static Contender Standard(DesignSpec design, int size, TimeSpan? searchTime)
    {
        var tooLarge = Invariant($"It would take long on {size} resolvents. List it under \"candidates\" to try it anyway.");
        var skipReason = design switch
        {
            SearchSpec when size > Limits.Default.DiscreteResolvents => tooLarge,
            SearchSpec when searchTime is not null => null,
            MinIterationTimeSpec when size <= LargestProvenSearch => null,
            SearchSpec => "A search that is cut short depends on the machine. To try it, give a time, as in --search 5s.",
            SdpSpec { Blocks: null } when size > LargestSdp => tooLarge,
            _ when size > LargestDense && design != NamedSpec.MalitskyTam && design != NamedSpec.DouglasRachford => tooLarge,
            _ => null,
        };
        var timed = design is SearchSpec search && searchTime is { } limit ? search with { TimeLimit = limit } : design;
        return new Contender(NameOf(design), timed, skipReason);
    }

    private static bool AreAlike(DesignSpec one, DesignSpec other) => (one, other) switch
    {
        (SdpSpec a, SdpSpec b) => a.BlockSizes.SequenceEqual(b.BlockSizes) && a with { BlockSizes = b.BlockSizes } == b,
        (SearchSpec a, SearchSpec b) => a with { TimeLimit = b.TimeLimit } == b,
        _ => one == other,
    };

    private static string NameOf(DesignSpec design) => design.Kind + design switch
    {
        BlockMalitskyTamSpec blocks => $", {blocks.Blocks} blocks",
        SdpSpec { Blocks: { } count } sdp => $" {Wording.Of(sdp.Objective)}, {count} blocks",
        SdpSpec { BlockSizes.IsEmpty: false } sdp => $" {Wording.Of(sdp.Objective)}, blocks {string.Join('+', sdp.BlockSizes)}",
        SdpSpec sdp => $" {Wording.Of(sdp.Objective)}",
        MinIterationTimeSpec { Method: IterationTimeMethod.Misdp } => " misdp",
        _ => "",
    };
}
