namespace ActorSplit.Sdp.Tests;

public class SolverTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 40)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_problems_meet_the_conditions_of_optimality(int seed)
    {
        var problem = RandomProblems.Solvable(seed);

        new DenseProblem(problem).AssertOptimal(problem.Solve());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_problems_with_no_solution_come_with_a_proof(int seed)
    {
        SdpProblem infeasible = RandomProblems.Infeasible(seed), unbounded = RandomProblems.Unbounded(seed);

        new DenseProblem(infeasible).AssertInfeasible(infeasible.Solve());
        new DenseProblem(unbounded).AssertUnbounded(unbounded.Solve());
    }

    [Fact]
    public void The_Lovasz_number_of_the_pentagon_is_the_root_of_five()
    {
        var problem = new SdpProblem();
        var theta = problem.AddVariable(cost: 1);
        var block = problem.AddBlock(5);
        var ones = block.AddVector([1, 1, 1, 1, 1]);
        block.AddTerm(SdpProblem.Constant, -1, ones, ones);
        for (var i = 0; i < 5; i++)
        {
            block.AddEntry(theta, i, i, 1);
            block.AddEntry(problem.AddVariable(), i, (i + 1) % 5, 1);
        }

        var outcome = problem.Solve();

        Assert.Equal(SdpStatus.Optimal, outcome.Status);
        Assert.Equal(Math.Sqrt(5), outcome.Objective, 1e-7);
    }

    [Fact]
    public void Equalities_that_contradict_each_other_are_infeasible()
    {
        var problem = new SdpProblem();
        int first = problem.AddVariable(1), second = problem.AddVariable();
        problem.AddEquality([(first, 1), (second, 1)], 1);
        problem.AddEquality([(first, 2), (second, 2)], 3);

        new DenseProblem(problem).AssertInfeasible(problem.Solve());
    }

    [Fact]
    public void An_equality_that_contradicts_a_block_is_infeasible()
    {
        var problem = new SdpProblem();
        int first = problem.AddVariable(1), second = problem.AddVariable();
        var block = problem.AddBlock(2);
        block.AddEntry(first, 0, 0, 1);
        block.AddEntry(second, 1, 1, 1);
        block.AddEntry(SdpProblem.Constant, 0, 1, 1);
        problem.AddEquality([(first, 1), (second, 1)], 1.99);

        new DenseProblem(problem).AssertInfeasible(problem.Solve());
    }

    [Theory]
    [InlineData(1, SdpStatus.Optimal)]
    [InlineData(2, SdpStatus.Unbounded)]
    public void Variables_with_the_same_coefficients_need_the_same_cost(double cost, SdpStatus status)
    {
        var problem = new SdpProblem();
        problem.AddInequality([(problem.AddVariable(1), 1), (problem.AddVariable(cost), 1)], 3);

        Assert.Equal(status, problem.Solve().Status);
    }

    [Theory]
    [InlineData(0, SdpStatus.Optimal)]
    [InlineData(1, SdpStatus.Unbounded)]
    public void A_variable_in_no_constraint_is_harmless_unless_it_has_a_cost(double cost, SdpStatus status)
    {
        var problem = new SdpProblem();
        problem.AddVariable(cost);
        Assert.Equal(status, problem.Solve().Status);

        problem.AddInequality([(problem.AddVariable(1), 1)], 3);
        Assert.Equal(status, problem.Solve().Status);
    }

    [Theory]
    [InlineData(1, 1, 1e10)]
    [InlineData(1e10, 1, -1)]
    [InlineData(1, 1e-10, -1)]
    [InlineData(1, 1e-10, 1)]
    public void A_large_optimum_is_not_taken_for_a_ray(double cost, double coefficient, double bound)
    {
        var problem = new SdpProblem();
        problem.AddInequality([(problem.AddVariable(cost), coefficient)], bound);

        Assert.Equal(1, problem.Solve().Objective / (cost * bound / coefficient), 1e-7);
    }

    [Fact]
    public void Too_few_iterations_are_reported()
    {
        var outcome = RandomProblems.Solvable(1).Solve(new SdpOptions { MaxIterations = 2 });

        Assert.Equal((SdpStatus.IterationLimit, 2), (outcome.Status, outcome.Iterations));
    }

    [Fact]
    public void Cancelling_stops_a_solve_under_way()
    {
        using var source = new CancellationTokenSource();
        var options = new SdpOptions { OnIteration = (_, _) => source.Cancel() };

        Assert.Throws<OperationCanceledException>(() => RandomProblems.Solvable(1).Solve(options, source.Token));
    }

    [Fact]
    public void Bad_coefficients_and_numbers_are_refused_as_they_are_added()
    {
        var problem = new SdpProblem();
        var block = problem.AddBlock(2);

        Assert.Throws<ArgumentOutOfRangeException>(() => problem.AddVariable(double.NaN));
        Assert.Throws<ArgumentOutOfRangeException>(() => problem.AddInequality([(0, 1)], 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => block.AddEntry(SdpProblem.Constant, 0, 2, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => block.AddVector([1, double.PositiveInfinity]));
    }
}
