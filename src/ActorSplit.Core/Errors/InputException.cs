using System.Collections.Immutable;

namespace ActorSplit;

/// <summary>The input is wrong, and the user can mend it. The command line exits with 2.</summary>
public sealed class InputException : Exception
{
    /// <summary>Reports one problem.</summary>
    public InputException(string place, string cause, string cure)
        : this([new InputProblem(place, cause, cure)])
    {
    }

    /// <summary>Reports every problem that was found, one to a line.</summary>
    public InputException(ImmutableArray<InputProblem> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    /// <summary>The problems, in the order in which they were found.</summary>
    public ImmutableArray<InputProblem> Problems { get; }

    /// <summary>The same problems, seen from the field that contains their places.</summary>
    public InputException Within(string parent) => new([.. Problems.Select(problem => problem.Within(parent))]);
}
