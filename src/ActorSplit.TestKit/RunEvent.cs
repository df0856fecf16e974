namespace ActorSplit.TestKit;

/// <summary>What happened in a <see cref="RunEvent"/>.</summary>
public enum RunEventKind
{
    /// <summary>An x entered its link. One that a fault of the scenario drops at once has no event.</summary>
    Sent,

    /// <summary>An x reached its receiver.</summary>
    Delivered,

    /// <summary>An x met the test's partition, or a receiver that was down.</summary>
    Lost,

    /// <summary>A resolvent's actor died, by the test's order or the scenario's.</summary>
    Crashed,

    /// <summary>The test restarted a resolvent.</summary>
    Restarted,
}

/// <summary>Something that happened in a <see cref="TestRun"/>.</summary>
/// <param name="Time">When.</param>
/// <param name="Kind">What.</param>
/// <param name="From">The index of the sender, or of the resolvent that crashed or restarted.</param>
/// <param name="To">The receiver's index, for a message.</param>
/// <param name="Iteration">The message's iteration, from 0.</param>
public readonly record struct RunEvent(Duration Time, RunEventKind Kind, int From, int? To = null, long? Iteration = null);
