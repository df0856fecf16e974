using static ActorSplit.Design.Tests.TuningScenarios;

namespace ActorSplit.Design.Tests;

public sealed class AnalyzerTests
{
    [Fact]
    public void The_contraction_is_that_of_the_scaled_classes()
    {
        var analysis = Analyze(InClass(new OperatorClass(10, 20), 6) with { Step = 1, Scale = 0.1 }, NamedDesigns.TwoBlock(6));

        Assert.Equal(3 / 7.0, analysis.Tuning.Contraction!.Tau, 1e-6);
        Assert.Equal(6, analysis.IterationsToTarget);
        Assert.Equal(24, analysis.TimeToTarget!.Value.Milliseconds);
        Assert.Empty(analysis.Notes);
    }

    [Fact]
    public void Unrestricted_operators_do_not_contract_but_do_converge()
    {
        var analysis = Analyze(InClass(OperatorClass.Unrestricted, 4), NamedDesigns.Full(4));

        Assert.Equal(new Contraction(1, 0.9), analysis.Tuning.Contraction);
        AssertUncertified(analysis, "no operator is known to be strongly monotone", "still converges");
    }

    [Fact]
    public void Two_operators_without_a_bound_are_named() => AssertUncertified(
        Analyze(Solving([Operators.L1(), Operators.Quadratic(), Operators.Simplex()]), NamedDesigns.Full(3)),
        "resolvent 1 and resolvent 3");

    [Fact]
    public void A_design_that_expands_in_v_is_referred_to_z()
    {
        var scenario = InClasses([.. Enumerable.Repeat(new OperatorClass(1, 2), 5), OperatorClass.Unrestricted]);

        var analysis = Analyze(scenario with { Step = 0.5, Form = ContractionForm.V }, NamedDesigns.MalitskyTam(6));

        Assert.Equal(1.15532, analysis.Tuning.Contraction!.Tau, 1e-5);
        AssertUncertified(analysis, "\"form\": \"z\"");
    }

    [Fact]
    public void Past_three_hundred_resolvents_only_the_timing_is_given()
    {
        var analysis = Analyze(InClass(new OperatorClass(1, 2), 301), NamedDesigns.MalitskyTam(301));

        Assert.Null(analysis.Tuning.Contraction);
        AssertUncertified(analysis, "at most 300");
    }

    private static Analysis Analyze(Scenario scenario, SplittingDesign design) =>
        Analyzer.Analyze(scenario, new DesignResult(design, DesignStatus.Optimal));

    private static void AssertUncertified(Analysis analysis, params string[] words)
    {
        Assert.Null(analysis.TimeToTarget);
        Assert.All(words, phrase => Assert.Contains(phrase, Assert.Single(analysis.Notes), StringComparison.Ordinal));
    }
}
