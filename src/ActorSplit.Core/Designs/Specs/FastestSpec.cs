namespace ActorSplit;

/// <summary>The least cycle time x iterations to the target, over pattern, order, weights and step.</summary>
public sealed record FastestSpec : SearchSpec
{
    /// <inheritdoc/>
    public override string Kind => "fastest";
}
