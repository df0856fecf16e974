namespace ActorSplit.Experiments;

/// <summary>What shrinking a fault plan came to.</summary>
public enum ShrinkStatus
{
    /// <summary>No fault can be removed, and none much shortened or softened, without losing the failure.</summary>
    Shrunk,

    /// <summary>The scenario meets its goal, so there is nothing to shrink.</summary>
    Passes,

    /// <summary>It fails in the same way with no faults, so they are not the cause.</summary>
    FailsWithoutFaults,

    /// <summary>It was cancelled; the result holds the smallest failing plan so far.</summary>
    Interrupted,
}

/// <summary>The smallest fault plan that was found to fail as the original does.</summary>
/// <param name="Status">What shrinking came to.</param>
/// <param name="Scenario">The scenario with that plan. It holds no random plan, and no search for a design.</param>
/// <param name="Run">Its run.</param>
/// <param name="OriginalFaults">How many faults there were, with random plans expanded.</param>
/// <param name="Trials">How many runs it took.</param>
public sealed record ShrinkResult(ShrinkStatus Status, Scenario Scenario, RunResult Run, int OriginalFaults, int Trials)
{
    /// <summary>The answer in a sentence or two.</summary>
    public string Summary => Status switch
    {
        ShrinkStatus.Passes =>
            "The scenario does not fail, so there is nothing to shrink. Give it an \"expect\" that it misses, or another seed.",
        ShrinkStatus.FailsWithoutFaults => $"The scenario fails with no faults at all, so they are not the cause. {Failure}",
        _ => $"{(Status == ShrinkStatus.Interrupted ? "Interrupted. So far shrunk" : "Shrunk")} from "
            + $"{Wording.Count(OriginalFaults, "fault")} to {Scenario.Faults.Length} "
            + $"in {Wording.Count(Trials, "run")}. {Failure}",
    };

    private string Failure => Run.MissedExpectations.FirstOrDefault() ?? $"The run ends as {Wording.Of(Run.Status)}.";
}
