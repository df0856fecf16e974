namespace ActorSplit.Cli;

/// <summary>An error as the user meets it: an exit code and some lines, never a stack trace.</summary>
internal sealed record Failure(ExitCode ExitCode, IReadOnlyList<string> Lines)
{
    public string Message => string.Join('\n', Lines);

    public static Failure Of(Exception error, bool isInterrupted) => error switch
    {
        AggregateException { InnerException: { } inner } => Of(inner, isInterrupted),
        InputException input => new(ExitCode.BadInput, [.. input.Problems.Select(problem => problem.ToString())]),
        NoDesignException => new(ExitCode.NoDesign, [error.Message]),
        _ when isInterrupted => new(ExitCode.Interrupted, ["Interrupted before there was a result."]),
        SolverException => new(ExitCode.MissedGoal, [error.Message]),
        IOException or UnauthorizedAccessException => new(ExitCode.BadInput, [error.Message]),
        OutOfMemoryException => new(ExitCode.MissedGoal, ["There is not enough memory. Use fewer resolvents or less data."]),
        _ => new(ExitCode.MissedGoal, [$"A bug in ActorSplit; please report it. {error.GetType().Name}: {error.Message}"]),
    };
}
