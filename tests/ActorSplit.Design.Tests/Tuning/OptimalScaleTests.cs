using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static ActorSplit.Design.Tests.TuningScenarios;

namespace ActorSplit.Design.Tests;

public sealed class OptimalScaleTests
{
    [SharedTheory]
    [InlineData("stackloss.csv", 0, false)]
    [InlineData("stackloss.csv", 0, true)]
    [InlineData("engel.csv", 1, false)]
    [InlineData("engel.csv", 1, true)]
    public void A_lasso_on_real_data_is_solved_before_scale_one_is_in_five_times_the_iterations(
        string file, int target, bool ring)
    {
        var table = Matrix<double>.Build.DenseOfRows(File.ReadLines(Repository.SharedPathOf($"data/{file}")).Skip(1)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))));
        var (a, b) = (table.RemoveColumn(target), table.Column(target));
        var scenario = Solving([.. new DataSet(a, b).Split(4).Select(shard => Operators.LeastSquares(shard)), Operators.L1(10)]);
        var design = ring ? NamedDesigns.MalitskyTam(5) : NamedDesigns.Full(5);

        var tuned = RunTuned(scenario, design);
        var untuned = SerialIteration.Run(
            scenario with { Stop = new StopRule(5 * tuned.Iterations) }, design, new Tuning(0.9, 1));

        // No coefficient is 0 at this weight, so the optimality condition is a linear system.
        var signs = a.Solve(b).PointwiseSign();
        var exact = a.TransposeThisAndMultiply(a).Solve(a.TransposeThisAndMultiply(b) - (10 * signs));
        Assert.Equal(signs, exact.PointwiseSign());
        Assert.InRange(Error(tuned, exact), 0, 1e-6);
        Assert.True(Error(untuned, exact) > 100 * Error(tuned, exact));
    }

    [Theory]
    [InlineData(1e-7)]
    [InlineData(1)]
    [InlineData(1e6)]
    public void Least_squares_is_solved_in_any_units(double unit)
    {
        var normal = new Normal(0, unit, new Random(1));
        var a = Matrix<double>.Build.Random(40, 3, normal) * Matrix<double>.Build.DiagonalOfDiagonalArray([1, 5, 30]);
        var b = Vector<double>.Build.Random(40, normal);

        var run = RunTuned(
            Solving(new DataSet(a, b).Split(4).Select(shard => Operators.LeastSquares(shard))), NamedDesigns.Full(4));

        Assert.InRange(Error(run, a.Solve(b)), 0, 1e-5);
        Assert.InRange(run.Iterations, 1, 1000);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e9)]
    public void With_no_curvature_to_go_by_the_x_do_not_agree_while_wrong(double unit)
    {
        var scenario = Solving([Operators.Linear([1, 2, -3, 0.1], unit), Operators.Simplex(), Operators.Box(0, 0.4)]);

        var run = RunTuned(scenario, NamedDesigns.Full(3));

        Assert.InRange(Error(run, Vector<double>.Build.Dense([0.2, 0, 0.4, 0.4])), 0, 1e-6);
        Assert.InRange(run.Iterations, 1, 2000);
    }

    [Fact]
    public void A_lucky_first_iteration_does_not_win_unless_it_meets_the_tolerance()
    {
        var a = Matrix<double>.Build.Random(30, 3, 2);
        var exact = Vector<double>.Build.Dense([1, 2, 3]);
        var scenario = Solving(new DataSet(a, a * exact).Split(3).Select(shard => Operators.LeastSquares(shard)));

        var run = RunTuned(scenario with { Stop = new StopRule(1000, 1e-13) }, NamedDesigns.Full(3));

        Assert.InRange(Error(run, exact), 0, 1e-11);
    }

    [Fact]
    public void A_problem_with_no_solution_gets_a_warning()
    {
        var scenario = Solving([Operators.Box(0, 1), Operators.Box(2, 3)]) with { Scale = Tunable.Optimal, Stop = new(200) };

        Assert.Contains(
            "No scale came near", Assert.Single(Tuner.Tune(scenario, NamedDesigns.Full(2)).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Trials_can_be_cancelled()
    {
        var scenario = Solving([Operators.L1(), Operators.Quadratic(1, 3)]) with { Scale = Tunable.Optimal };

        Assert.Throws<OperationCanceledException>(
            () => Tuner.Tune(scenario, NamedDesigns.Full(2), new CancellationToken(canceled: true)));
    }

    /// <summary>
    /// For a gradient, Douglas-Rachford is best at 1 / sqrt(mu l), where tau = ((k - 1) / (k + 1))^2 with k = sqrt(l / mu).
    /// </summary>
    [Fact]
    public void With_classes_alone_the_certificate_chooses()
    {
        var scenario = InClasses(new OperatorClass(100, 900, gradient: true), OperatorClass.Unrestricted);

        var tuning = Tuner.Tune(
            scenario with { Scale = Tunable.Optimal, Step = Tunable.Optimal }, NamedDesigns.DouglasRachford());

        Assert.Equal(1 / 300.0, tuning.Scale, 5e-5);
        Assert.Equal(0.25, tuning.Contraction!.Tau, 5e-3);
    }

    [Fact]
    public void With_nothing_to_go_by_the_scale_is_one_and_the_user_is_told()
    {
        var tuning = Tuner.Tune(InClass(OperatorClass.Unrestricted, 3) with { Scale = Tunable.Optimal }, NamedDesigns.Full(3));

        Assert.Equal(1, tuning.Scale);
        Assert.Contains("no certificate", Assert.Single(tuning.Warnings), StringComparison.Ordinal);
    }

    private static SerialResult RunTuned(Scenario scenario, SplittingDesign design)
    {
        var tuning = Tuner.Tune(scenario with { Scale = Tunable.Optimal }, design);
        var run = SerialIteration.Run(scenario, design, tuning);
        Assert.Empty(tuning.Warnings);
        Assert.Equal(RunStatus.Converged, run.Status);
        return run;
    }

    private static double Error(SerialResult run, Vector<double> exact) =>
        (Vector<double>.Build.DenseOfEnumerable(run.Estimate!.Solution) - exact).L2Norm() / exact.L2Norm();
}
