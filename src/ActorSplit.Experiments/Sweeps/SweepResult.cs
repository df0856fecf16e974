namespace ActorSplit.Experiments;

/// <summary>One run of a sweep. Its figures equal those of the single run with this seed and these values.</summary>
/// <param name="Seed">The seed.</param>
/// <param name="Values">The value of each of <see cref="SweepResult.Fields"/>, as it was typed.</param>
/// <param name="Status">How it ended.</param>
/// <param name="Iterations">The iterations that it completed.</param>
/// <param name="Time">When they ended.</param>
/// <param name="Messages">The messages that they took.</param>
/// <param name="Objective">The objective at its solution, if it has one.</param>
/// <param name="TraceHash">Its fingerprint.</param>
/// <param name="Succeeded">See <see cref="RunResult.Succeeded"/>.</param>
public sealed record SweepRun(
    long Seed, ImmutableArray<string> Values, RunStatus Status, long Iterations, Duration Time, long Messages, double? Objective,
    string TraceHash, bool Succeeded)
{
    internal ImmutableArray<string> Warnings { get; init; } = [];
}

/// <summary>The runs that share one value of every varied field.</summary>
/// <param name="Values">The value of each of <see cref="SweepResult.Fields"/>.</param>
/// <param name="Statistics">Their statistics.</param>
/// <param name="SkipReason">Why the cell has no runs, when no design exists for it; otherwise null.</param>
public sealed record SweepCell(ImmutableArray<string> Values, SweepStatistics Statistics, string? SkipReason = null);

/// <summary>Many runs of one scenario, over seeds and a grid of values.</summary>
public sealed record SweepResult
{
    /// <summary>The scenario's title.</summary>
    public string? Name { get; init; }

    /// <summary>The answer in a sentence or two.</summary>
    public required string Summary { get; init; }

    /// <summary>The paths of the varied fields.</summary>
    public required ImmutableArray<string> Fields { get; init; }

    /// <summary>The finished runs, cell by cell and within a cell in the order of the seeds.</summary>
    public required ImmutableArray<SweepRun> Runs { get; init; }

    /// <summary>The grid, with the last field changing fastest. With no varied field there is one cell.</summary>
    public required ImmutableArray<SweepCell> Cells { get; init; }

    /// <summary>The statistics of all runs together.</summary>
    public required SweepStatistics Overall { get; init; }

    /// <summary>The longest of the runs that missed their goal or, if none did, of all. Null when none finished.</summary>
    public SweepRun? Worst { get; init; }

    /// <summary>The shell command that repeats <see cref="Worst"/>, where the scenario came from a file.</summary>
    public string? ReplayCommand { get; init; }

    /// <summary>Sentences for the user, such as that a fault never fired in any run.</summary>
    public ImmutableArray<string> Warnings { get; init; } = [];

    /// <summary>Whether it was cancelled, so that some runs are missing.</summary>
    public bool Interrupted { get; init; }
}
