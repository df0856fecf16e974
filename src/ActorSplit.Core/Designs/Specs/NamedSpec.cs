namespace ActorSplit;

/// <summary>One of the <see cref="NamedDesigns"/> that take no parameter.</summary>
public sealed record NamedSpec : DesignSpec
{
    private NamedSpec(string kind, Func<int, SplittingDesign> build) => (Kind, Build) = (kind, build);

    /// <summary>Douglas-Rachford, for two resolvents.</summary>
    public static NamedSpec DouglasRachford { get; } = new("douglasRachford", size => size == 2
        ? NamedDesigns.DouglasRachford()
        : throw new NoDesignException(
            $"Douglas-Rachford splits 2 resolvents, not {size}. Use malitskyTam or twoBlock, which extend it."));

    /// <summary>Ryu's splitting with Tam's extension.</summary>
    public static NamedSpec Ryu { get; } = new("ryu", NamedDesigns.Ryu);

    /// <summary>Malitsky-Tam.</summary>
    public static NamedSpec MalitskyTam { get; } = new("malitskyTam", NamedDesigns.MalitskyTam);

    /// <summary>The fully connected design.</summary>
    public static NamedSpec Full { get; } = new("full", NamedDesigns.Full);

    /// <summary>The two-block design.</summary>
    public static NamedSpec TwoBlock { get; } = new("twoBlock", NamedDesigns.TwoBlock);

    /// <inheritdoc/>
    public override string Kind { get; }

    internal Func<int, SplittingDesign> Build { get; }
}
