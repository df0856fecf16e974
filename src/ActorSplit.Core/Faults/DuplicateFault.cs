namespace ActorSplit;

/// <summary>Messages arrive twice, at random. The copy takes twice as long.</summary>
/// <param name="Rate">The chance for each message, in [0, 1].</param>
public sealed record DuplicateFault(double Rate) : LinkFault
{
    /// <inheritdoc/>
    public override string Kind => "duplicate";

    internal override bool CanLose => false;

    /// <inheritdoc/>
    public override Transit Apply(Transit message, Random random) =>
        random.NextDouble() < Rate ? message with { Copies = message.Copies + 1 } : message;

    internal override void Check(Checklist check)
    {
        base.Check(check);
        check.Rate("rate", Rate);
    }
}
