namespace ActorSplit;

/// <summary>Messages are lost at random.</summary>
/// <param name="Rate">The chance for each message, in [0, 1].</param>
public sealed record LossFault(double Rate) : LinkFault
{
    /// <inheritdoc/>
    public override string Kind => "loss";

    internal override bool LosesAll => Rate == 1;

    /// <inheritdoc/>
    public override Transit Apply(Transit message, Random random) =>
        random.NextDouble() < Rate ? message with { Copies = 0 } : message;

    internal override void Check(Checklist check)
    {
        base.Check(check);
        check.Rate("rate", Rate);
    }
}
