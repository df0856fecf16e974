namespace ActorSplit.Sdp.Tests;

public class SdplibTests
{
    // The tolerance is one unit in the last digit that SDPLIB publishes.
    [SharedTheory]
    [InlineData("truss1", -8.999996, 1e-6)]
    [InlineData("truss3", -9.109996, 1e-6)]
    [InlineData("truss4", -9.009996, 1e-6)]
    [InlineData("control1", 17.78463, 1e-5)]
    [InlineData("theta1", 23.0, 1e-5)]
    [InlineData("mcp100", 226.1574, 1e-4)]
    [InlineData("qap5", -436.0, 1e-4)]
    public void Well_posed_problems_reach_their_published_optima(string name, double optimum, double tolerance)
    {
        var problem = Read(name);

        var outcome = problem.Solve();

        Assert.Equal(optimum, outcome.Objective, tolerance);
        Assert.True(Math.Max(outcome.RelativeGap, Math.Max(outcome.PrimalResidual, outcome.DualResidual)) <= 1e-8);
        new DenseProblem(problem).AssertOptimal(outcome);
    }

    [SharedFact]
    public void The_ill_posed_problem_is_solved_roughly_and_says_so()
    {
        var outcome = Read("hinf1").Solve();

        Assert.Equal(2.0326, outcome.Objective, 1e-3);
        Assert.Equal(outcome.RelativeGap <= 1e-8 ? SdpStatus.Optimal : SdpStatus.NearOptimal, outcome.Status);
    }

    [SharedFact]
    public void The_primal_infeasible_problem_is_proved_so() =>
        new DenseProblem(Read("infp1")).AssertInfeasible(Read("infp1").Solve());

    [SharedFact]
    public void The_dual_infeasible_problem_is_proved_so() =>
        new DenseProblem(Read("infd1")).AssertUnbounded(Read("infd1").Solve());

    private static SdpProblem Read(string name)
    {
        using var text = File.OpenText(Repository.SharedPathOf($"data/sdplib/{name}.dat-s"));
        return SdpaReader.Read(text);
    }
}
