using ActorSplit.Design.Spectral;

namespace ActorSplit.Design.Tests.Spectral;

public class HardCaseTests
{
    public static TheoryData<SpectralObjective> Objectives => [.. Enum.GetValues<SpectralObjective>()];

    [Theory]
    [MemberData(nameof(Objectives))]
    public void One_block_per_resolvent_leaves_only_Malitsky_Tam(SpectralObjective objective)
    {
        foreach (var size in new[] { 3, 6, 7, 60 })
        {
            var result = Networks.Design(size, new SdpSpec { Objective = objective, Blocks = size });
            Assert.Equal(DesignStatus.Optimal, result.Status);
            Assert.Equal<DesignEdge>(NamedDesigns.MalitskyTam(size).Edges, result.Design.Edges);
        }
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void The_solver_finds_that_single_point_too(SpectralObjective objective)
    {
        // A constraint, however idle, rules out the closed form.
        var spec = new SdpSpec { Objective = objective, Blocks = 8, Constraints = [DesignExpression.Z(0, 0).AtLeast(0)] };

        Assert.Equal(NamedDesigns.MalitskyTam(8).Edges, Networks.Design(8, spec).Design.Edges, AreClose);
    }

    [Fact]
    public void A_path_in_any_order_needs_its_ring()
    {
        var pattern = new EdgePattern(5);
        foreach (var (first, second) in new[] { (3, 0), (0, 4), (4, 1), (1, 2) })
        {
            pattern.AllowZ(first, second);
            pattern.AllowW(first, second);
        }

        Assert.Null(PatternDesigner.MostConnected(pattern, 0, default));
        pattern.AllowZ(2, 3);
        var (connectivity, design) = PatternDesigner.MostConnected(pattern, 0, default)!.Value;

        Assert.Equal(2 - (2 * Math.Cos(Math.PI / 5)), connectivity, 1e-12);
        Assert.Contains(new DesignEdge(2, 3, -1, 0), design.Edges);
    }

    [Theory]
    [InlineData(SpectralObjective.MinResistance, 0.875)]
    [InlineData(SpectralObjective.MaxFiedler, 4)]
    [InlineData(SpectralObjective.MinSlem, 1)]
    [InlineData(SpectralObjective.MinDifference, 0)]
    public void Two_blocks_reach_a_connectivity_of_two(SpectralObjective objective, double value)
    {
        var result = Networks.Design(12, new SdpSpec { Objective = objective, Blocks = 2, Connectivity = 2 });

        Assert.Equal(value, result.ObjectiveValue!.Value, 1e-7);
        Assert.Equal(2, LiteralProgram.Spectrum(result.Design.W)[0], 1e-7);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    [InlineData(41)]
    public void A_ring_gets_equal_weights_whether_or_not_it_is_bipartite(int size)
    {
        var weight = size == 2 ? -2 : -1;

        var result = Networks.Design(size, new SdpSpec(), Networks.Ring(size));

        Assert.All(result.Design.Edges, edge => Assert.True(AreClose(edge with { Z = weight, W = weight }, edge)));
        Assert.Equal(((size * size) - 1.0) / (6 * size), result.ObjectiveValue!.Value, 1e-8);
    }

    [Fact]
    public void A_link_that_the_degrees_force_to_zero_is_no_edge()
    {
        // The chord would unbalance the two sides of the ring.
        var design = Networks.Design(6, new SdpSpec(), [.. Networks.Ring(6), (0, 2)]).Design;

        Assert.Equal(6, design.Edges.Length);
        Assert.DoesNotContain(design.Edges, edge => edge is { First: 0, Second: 2 });
    }

    [Theory]
    [MemberData(nameof(Objectives))]
    public void Symmetry_loses_nothing(SpectralObjective objective)
    {
        var spec = new SdpSpec { Objective = objective, BlockSizes = [5, 7, 1, 6], Epsilon = 0.3, WWeight = 2 };

        var unreduced = Networks.Design(19, spec with { Cost = 0 });

        Assert.Equal(unreduced.ObjectiveValue!.Value, Networks.Design(19, spec).ObjectiveValue!.Value, 1e-7);
    }

    [Theory]
    [InlineData(SpectralObjective.MaxFiedler)]
    [InlineData(SpectralObjective.MinSlem)]
    public void A_thousand_resolvents_in_unequal_blocks_have_the_extreme_eigenvalues_of_ten(SpectralObjective objective)
    {
        var spec = new SdpSpec { Objective = objective, Connectivity = 0.01 };

        var large = Networks.Design(1000, spec with { BlockSizes = [300, 200, 300, 200] });

        Assert.Equal(Networks.Design(10, spec with { BlockSizes = [3, 2, 3, 2] }).ObjectiveValue!.Value,
            large.ObjectiveValue!.Value, 1e-7);
    }

    [Fact]
    public void A_problem_too_large_for_the_solver_is_refused_before_it_starts()
    {
        var refusal = Assert.Throws<InputException>(() => Networks.Design(400, new SdpSpec { Blocks = 200 }));

        Assert.Contains("20299 distinct edge weights", refusal.Message, StringComparison.Ordinal);
    }

    private static bool AreClose(DesignEdge expected, DesignEdge actual) =>
        (expected.First, expected.Second, expected.W == 0) == (actual.First, actual.Second, actual.W == 0)
        && Math.Abs(expected.Z - actual.Z) + Math.Abs(expected.W - actual.W) < 1e-5;
}
