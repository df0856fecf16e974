namespace ActorSplit.Actors;

/// <summary>How a scenario is run and what is recorded. None of it changes the iterates.</summary>
public sealed record RunOptions
{
    /// <summary>Which time the run keeps.</summary>
    public ClockKind Clock { get; init; }

    /// <summary>Whether to fill <see cref="RunResult.Trace"/> and <see cref="RunResult.History"/>, which take a few megabytes at most.</summary>
    public bool RecordTrace { get; init; } = true;

    /// <summary>Whether to measure what the faults cost, by timing runs without them. Virtual clock only.</summary>
    public bool MeasureTimeLost { get; init; } = true;

    /// <summary>Is given every evaluation, by iteration and resolvent, as its iteration completes. The run waits for it.</summary>
    public Action<Evaluation>? OnEvaluation { get; init; }
}
