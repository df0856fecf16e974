namespace ActorSplit.Cli;

/// <summary>What the process returns.</summary>
internal enum ExitCode
{
    Done = 0,
    MissedGoal = 1,
    BadInput = 2,
    NoDesign = 3,
    Interrupted = 130,
}
