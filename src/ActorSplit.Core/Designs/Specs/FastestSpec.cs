namespace ActorSplit;

/// <summary>A search for the edges, order, weights and step that reach the scenario's target soonest.</summary>
public sealed record FastestSpec : SearchSpec
{
    /// <inheritdoc/>
    public override string Kind => "fastest";
}
