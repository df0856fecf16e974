using static ActorSplit.DesignExpression;

namespace ActorSplit.Design.Tests.Spectral;

public class CustomDesignTests
{
    [Fact]
    public void Constraints_hold_and_a_zero_is_exact()
    {
        var spec = new SdpSpec
        {
            Constraints =
            [
                W(0, 3).EqualTo(0),                     // no edge of W between these two
                Z(0, 1).EqualTo(Z(2, 3)),               // equal weights
                (W(4, 4) + W(5, 5)).AtMost(3),          // a budget for two degrees
            ],
            Penalties = [5 * Z(1, 4), 5 * W(1, 4)],     // avoid an expensive link
        };

        var design = Networks.Design(6, spec).Design;

        Assert.Equal(0, design.W[0, 3]);
        Assert.Equal(design.Z[2, 3], design.Z[0, 1], 1e-12);
        Assert.Equal(3, design.W[4, 4] + design.W[5, 5], 1e-6);
        Assert.DoesNotContain(design.Edges, edge => edge is { First: 1, Second: 4 });
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void Forbidding_edges_by_constraints_in_any_units_equals_removing_their_links(double unit)
    {
        var missing = Networks.Pairs(6).Except(Networks.TwoTriangles).ToList();
        var spec = new SdpSpec
        {
            Constraints =
            [
                .. missing.Select(pair => (unit * Z(pair.First, pair.Second)).EqualTo(0)),
                .. missing.Select(pair => (unit * W(pair.Second, pair.First)).AtMost(0)),
                .. missing.Select(pair => (unit * W(pair.First, pair.Second)).AtLeast(0)),
            ],
        };

        var constrained = Networks.Design(6, spec);

        Assert.Equal(7, constrained.Design.Edges.Length);
        Assert.Equal(Networks.Design(6, new SdpSpec(), Networks.TwoTriangles).ObjectiveValue!.Value,
            constrained.ObjectiveValue!.Value, 1e-7);
    }

    [Theory]
    [MemberData(nameof(HardCaseTests.Objectives), MemberType = typeof(HardCaseTests))]
    public void With_zero_weights_a_cost_is_the_whole_objective(SpectralObjective objective)
    {
        // The trace of W is least when all of its eigenvalues are c.
        var trace = Sum(Enumerable.Range(0, 5).Select(index => W(index, index)));
        var spec = new SdpSpec { Objective = objective, ZWeight = 0, WWeight = 0, Connectivity = 0.5, Cost = trace + 1 };

        var result = Networks.Design(5, spec);

        Assert.Equal(objective == SpectralObjective.MaxFiedler ? -3 : 3, result.ObjectiveValue!.Value, 1e-7);
        Assert.Equal(-0.1, result.Design.W[1, 3], 1e-6);
    }

    [Fact]
    public void A_cost_trades_against_the_spectral_objective()
    {
        // With two resolvents and W's weight w, the objective is 1/8 + 1/(4w) + w.
        var result = Networks.Design(2, new SdpSpec { Connectivity = 0.1, Cost = -W(0, 1) });

        Assert.Equal(-0.5, result.Design.W[0, 1], 1e-6);
        Assert.Equal(1.125, result.ObjectiveValue!.Value, 1e-8);
    }

    [Fact]
    public void Bad_terms_are_refused_by_place()
    {
        var spec =
            new SdpSpec { Constraints = [Z(0, 1).AtMost(0), W(0, 4).AtMost(0)], Cost = double.NaN * Z(0, 1), OptimizeW = true };

        var refusal = Assert.Throws<InputException>(() => Networks.Design(4, spec));

        Assert.Equal(
            ["design.optimizeW", "design.cost", "design.constraints[2]"], refusal.Problems.Select(problem => problem.Place));
    }
}
