using ActorSplit.Scenarios;

namespace ActorSplit.Design.Tests;

/// <summary>The examples converge, and to what their comments promise.</summary>
public sealed class ExampleScenarioTests
{
    /// <summary>A penalty shrinks an estimate by about 0.07 in these examples, and noise moves it by as much again.</summary>
    private const double BiasAndNoise = 0.15;

    [Fact]
    public void The_lasso_finds_the_three_true_coefficients()
    {
        double[] truth = [1.5, 0, 0, -2, 0, 0.8, 0, 0];

        Assert.All(Solve("lasso").Solution, (found, j) => Assert.Equal(truth[j], found, truth[j] == 0 ? 1e-6 : BiasAndNoise));
    }

    [Fact]
    public void Logistic_regression_drops_the_noise_column() =>
        Assert.Equal([-1, 1, 1, 1, 0], Solve("logistic").Solution.Select(found => Math.Sign(Math.Round(found, 6))));

    [Fact]
    public void Denoising_recovers_the_levels() =>
        Assert.All(
            Solve("denoising").Solution.Chunk(12).Zip([0, 0.6, 1, 0.3]),
            level => Assert.Equal(level.Second, level.First.Average(), BiasAndNoise));

    [Fact]
    public void The_portfolio_meets_its_constraints()
    {
        var weights = Solve("portfolio").Solution;

        Assert.Equal(1, weights.Sum(), 1e-6);
        Assert.Equal(0.07, weights.Zip([0.03, 0.045, 0.065, 0.085, 0.11], (weight, gain) => weight * gain).Sum(), 1e-6);
        Assert.All(weights, weight => Assert.InRange(weight, -1e-6, 0.3 + 1e-6));
    }

    [Fact]
    public void The_game_ends_at_its_equilibrium()
    {
        var estimate = Solve("matrix-game");

        Assert.Equal([3, 2, 1, 3, 2, 1], estimate.Solution.Select(share => Math.Round(6 * share, 5)));
        Assert.Null(estimate.Objective);
    }

    private static Estimate Solve(string name)
    {
        var scenario = ScenarioFile.Load(Repository.PathOf($"scenarios/{name}.json"));
        var design = Designer.Design(scenario);
        var tuning = Tuner.Tune(scenario, design);
        var run = SerialIteration.Run(scenario, design.Design, tuning);

        Assert.Empty(tuning.Warnings);
        Assert.Equal(RunStatus.Converged, run.Status);
        Assert.InRange(run.Estimate!.OptimalityResidual, 0, 1e-5);
        return run.Estimate;
    }
}
