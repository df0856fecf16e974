using Akka.Configuration;
using Xunit.Abstractions;

namespace ActorSplit.TestKit;

/// <summary>
/// The base class of xunit tests of splittings. It is an Akka test kit, so it has <c>Sys</c> and <c>CreateTestProbe</c>.
/// </summary>
/// <param name="config">Settings for the actor system, or null for those of Akka's test kit.</param>
/// <param name="output">Where Akka's log goes.</param>
public abstract class SplittingTestKit(Config? config = null, ITestOutputHelper? output = null)
    : Akka.TestKit.Xunit2.TestKit(config ?? Config.Empty, output: output)
{
    private readonly List<TestRun> _runs = [];

    /// <summary>Makes a run that stands before time 0, and is disposed of with the test.</summary>
    /// <exception cref="InputException">The scenario is invalid.</exception>
    /// <exception cref="NoDesignException">No such design exists.</exception>
    protected TestRun Start(Scenario scenario)
    {
        _runs.Add(new TestRun(Sys, scenario));
        return _runs[^1];
    }

    /// <summary>
    /// Asserts that two runs of the scenario end alike, with the same time for every evaluation and the same solution.
    /// </summary>
    protected void AssertDeterministic(Scenario scenario)
    {
        using var first = new TestRun(Sys, scenario);
        using var second = new TestRun(Sys, scenario);
        var (expected, actual) = (first.RunToEnd(), second.RunToEnd());
        if ((expected.Status, expected.TraceHash) == (actual.Status, actual.TraceHash))
            return;

        var difference = first.Evaluations.Zip(second.Evaluations).Where(pair => pair.First != pair.Second)
            .Select(pair => $"{Failure.NameOf(second, pair.First)} took from {pair.First.Start} to {pair.First.End}, "
                + $"and then from {pair.Second.Start} to {pair.Second.End}")
            .FirstOrDefault($"the first ended as {Outcome(expected)}, and the second as {Outcome(actual)}");
        throw Failure.Of(
            second, $"Two runs differ: {difference}. Look for state or randomness in an operator, a delay or a fault.");
    }

    /// <summary>
    /// Asserts that with these faults added to its own, the scenario succeeds, with the solution that it has without any.
    /// </summary>
    /// <param name="scenario">The scenario, whose recovery policy applies.</param>
    /// <param name="faults">The plan. At least one fault must strike, or nothing was tested.</param>
    /// <param name="tolerance">For each entry, relative to max(1, the largest).</param>
    /// <returns>The result of the run with faults.</returns>
    protected RunResult AssertSurvives(Scenario scenario, IEnumerable<Fault> faults, double tolerance = 1e-6)
    {
        using var run = new TestRun(Sys, scenario with { Faults = [.. scenario.Faults, .. faults] });
        var result = run.RunToEnd();
        if (!result.Succeeded || !result.Status.HasFinished())
            throw Failure.Of(run, string.Join(' ', ["The run did not survive its faults.", .. result.MissedExpectations]));
        if (!result.Faults.Any(fault => fault.Fired))
            throw Failure.Of(run, "No fault struck, so nothing was tested. Check their windows and their links.");

        using var clean = new TestRun(Sys, scenario with { Faults = [] });
        RunAssertions.RequireSolution(run, clean.RunToEnd().Solution, tolerance, "the solution without faults");
        return result;
    }

    /// <inheritdoc/>
    protected override void Dispose(bool disposing)
    {
        // First, since the system cannot stop actors that nobody steps.
        if (disposing)
            _runs.ForEach(run => run.Dispose());
        base.Dispose(disposing);
    }

    private static string Outcome(RunResult result) =>
        Invariant($"{result.Status} after {result.Iterations} iterations at {Failure.Show(result.Solution)}");
}
