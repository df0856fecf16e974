namespace ActorSplit;

/// <summary>Malitsky-Tam between equal blocks.</summary>
/// <param name="Blocks">How many blocks; at least 2.</param>
public sealed record BlockMalitskyTamSpec(int Blocks) : DesignSpec
{
    /// <inheritdoc/>
    public override string Kind => "blockMalitskyTam";

    internal override void Check(Checklist check) => check.AtLeast("blocks", Blocks, 2);
}
