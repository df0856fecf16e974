using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Core.Tests;

public sealed class SerialIterationTests
{
    /// <summary>
    /// Theorem 3: whichever M is used, and in (12) too, the x are those of iteration (11) as the paper writes it.
    /// </summary>
    [Fact]
    public void Every_lifting_gives_the_iterates_of_the_textbook_iteration() => Seeded.ForAll(60, random =>
    {
        var size = random.Next(2, 11);
        var design = random.Next(4) switch
        {
            0 => NamedDesigns.Full(size),
            1 when size % 2 == 0 => NamedDesigns.TwoBlock(size),
            _ => RandomScenarios.Design(random, size, 1 + (2 * random.NextDouble())),
        };
        var scenario = RandomScenarios.Problem(random, size, iterations: 12, dimension: 37);
        var tuning = new Tuning(random.NextDouble(), 0.1 + random.NextDouble());

        foreach (var lifting in Enum.GetValues<Lifting>())
        {
            var expected = Textbook(
                scenario, design, design.Factor(lifting == Lifting.None ? Lifting.Eigen : lifting), tuning, 12);
            var actual = SerialIteration.Run(scenario with { Lifting = lifting }, design, tuning).Estimate!.Solution;
            Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) < 1e-11);
        }
    });

    [Fact]
    public void The_dual_holds_the_gradients_at_the_solution_whatever_the_scale_and_diagonal()
    {
        var design = RandomScenarios.Design(new Random(3), 4, diagonal: 2.6);

        var estimate = SerialIteration.Run(Quadratics(), design, new Tuning(0.9, 0.3)).Estimate!;

        // The weights are 1 to 4 and the centres 0 to 3, so x = 20 / 10 and the gradients are weight x (2 - centre).
        Assert.Equal(2, estimate.Solution[0], 1e-8);
        Assert.Equal([2, 2, 0, -4], estimate.Dual.Select(row => row[0]), (left, right) => Math.Abs(left - right) < 1e-7);
        Assert.Equal(5, estimate.Objective!.Value, 1e-8);
        Assert.InRange(estimate.OptimalityResidual, 0, 1e-8);
    }

    [Fact]
    public void A_warm_start_at_the_solution_ends_at_once_under_another_design_and_scale()
    {
        var first = SerialIteration.Run(Quadratics(), NamedDesigns.MalitskyTam(4), new Tuning(0.9, 1)).Estimate!;
        var warm = Quadratics() with { Start = new WarmStart(first.Solution, first.Dual), Stop = new StopRule(100, 1e-8) };

        var result = SerialIteration.Run(warm, RandomScenarios.Design(new Random(5), 4, diagonal: 1.5), new Tuning(0.5, 4));

        Assert.Equal((RunStatus.Converged, 1), (result.Status, result.Iterations));
    }

    [Fact]
    public void A_wrong_warm_start_still_reaches_the_solution()
    {
        var warm = Quadratics() with { Start = new WarmStart([50], [[1], [2], [3], [4]]) };

        Assert.Equal(2, SerialIteration.Run(warm, NamedDesigns.Full(4), new Tuning(0.9, 1)).Estimate!.Solution[0], 1e-8);
    }

    private static Scenario Quadratics() => new()
    {
        Resolvents = [.. Enumerable.Range(0, 4).Select(
            index => new Resolvent { Operator = Operators.Quadratic(index + 1, index) })],
        Design = NamedSpec.Full,
        Stop = new StopRule(Tolerance: 1e-11),
    };

    private static double[] Textbook(Scenario scenario, SplittingDesign design, Matrix<double> m, Tuning tuning, int iterations)
    {
        var (l, length) = (design.L, scenario.Resolvents[0].Operator!.Dimension!.Value);
        var z = Matrix<double>.Build.Dense(m.RowCount, length);
        var x = Matrix<double>.Build.Dense(design.Size, length);
        for (var iteration = 0; iteration < iterations; iteration++)
        {
            x.Clear();
            foreach (var i in design.Order)
            {
                var result = new double[length];
                var input = ((l * x) - m.TransposeThisAndMultiply(z)).Row(i) / (1 - l[i, i]);
                scenario.Resolvents[i].Operator!.Resolve(input.ToArray(), tuning.Scale / (1 - l[i, i]), result);
                x.SetRow(i, result);
            }

            z += tuning.Step * m * x;
        }

        return [.. x.ColumnSums() / design.Size];
    }
}
