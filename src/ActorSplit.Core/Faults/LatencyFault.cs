namespace ActorSplit;

/// <summary>Messages take <see cref="Factor"/> times as long, and then <see cref="Add"/> longer.</summary>
public sealed record LatencyFault : LinkFault
{
    /// <inheritdoc/>
    public override string Kind => "latency";

    /// <summary>The time added.</summary>
    public Duration Add { get; init; }

    /// <summary>The factor on the latency.</summary>
    public double Factor { get; init; } = 1;

    internal override bool CanLose => false;

    /// <inheritdoc/>
    public override Transit Apply(Transit message, Random random) =>
        message with { Latency = new Duration((message.Latency.Milliseconds * Factor) + Add.Milliseconds) };

    internal override void Check(Checklist check)
    {
        base.Check(check);
        check.Time("add", Add);
        check.AtLeast("factor", Factor, 0);
    }
}
