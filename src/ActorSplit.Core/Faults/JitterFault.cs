namespace ActorSplit;

/// <summary>Each message takes a random time longer, so that later ones may overtake it.</summary>
/// <param name="Max">The most that is added; every time from <see cref="Min"/> up to it is equally likely.</param>
public sealed record JitterFault(Duration Max) : LinkFault
{
    /// <inheritdoc/>
    public override string Kind => "jitter";

    /// <summary>The least that is added.</summary>
    public Duration Min { get; init; }

    internal override bool CanLose => false;

    /// <inheritdoc/>
    public override Transit Apply(Transit message, Random random) => message with
    {
        Latency = new Duration(
            message.Latency.Milliseconds + double.Lerp(Min.Milliseconds, Max.Milliseconds, random.NextDouble())),
    };

    internal override void Check(Checklist check)
    {
        base.Check(check);
        Delay.Uniform(Min, Max).Check(check);
    }
}
