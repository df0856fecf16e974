namespace ActorSplit;

/// <summary>What a resolvent does about a message that does not come.</summary>
public enum RecoveryPolicy
{
    /// <summary>Senders repeat what is not acknowledged. The iterates are those of the clean run.</summary>
    Retransmit,

    /// <summary>Nothing: a lost message stalls the run.</summary>
    None,

    /// <summary>The sender's newest value stands in for an overdue one. No theory covers this.</summary>
    Stale,
}

/// <summary>How a run meets its faults.</summary>
public sealed record Recovery
{
    /// <summary>What is done about lost messages.</summary>
    public RecoveryPolicy Policy { get; init; }

    /// <summary>How long to wait, or null to derive it from the round trips (retransmit) or the schedule (stale).</summary>
    public Duration? Timeout { get; init; }

    /// <summary>Whether to switch to a faster design when the observed delays call for it.</summary>
    public bool Redesign { get; init; }

    /// <summary>How long all resolvents stand still for a switch, or null for two iterations of the new design.</summary>
    public Duration? SwitchCost { get; init; }

    /// <summary>The iterations between a resolvent's checkpoints. Only runs with a crash in their plan take any.</summary>
    public int CheckpointEvery { get; init; } = 10;

    /// <summary>How long a resolvent takes to write a checkpoint.</summary>
    public Duration CheckpointCost { get; init; }

    /// <summary>How long it takes to read one after a crash.</summary>
    public Duration RestoreCost { get; init; }

    internal void Check(Checklist check)
    {
        check.Positive("timeout", Timeout?.Milliseconds);
        check.Time("switchCost", SwitchCost);
        check.AtLeast("checkpointEvery", CheckpointEvery, 1);
        check.Time("checkpointCost", CheckpointCost);
        check.Time("restoreCost", RestoreCost);
    }
}
