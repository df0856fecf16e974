using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Core.Tests;

/// <summary>What holds for the resolvent of any maximal monotone operator, tried on every kind in the catalog.</summary>
public sealed class OperatorPropertyTests
{
    private const int Seeds = 60;

    public static TheoryData<string> Kinds => OperatorSampler.KindNames;

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Resolvents_are_firmly_nonexpansive_and_stay_in_their_class(string kind) => ForSamples(kind, sample =>
    {
        var (p, q) = (sample.Point(), sample.Point());
        var dx = sample.Resolve(p) - sample.Resolve(q);
        var dg = (p - q - dx) / sample.Scale;
        var slack = 1e-10 * (1 + p.L2Norm() + q.L2Norm()) / sample.Scale;
        var known = sample.Operator.Class;

        Assert.True(dg * dx >= (known.Mu * (dx * dx)) - (slack * (1 + (p - q).L2Norm())), "not monotone enough");
        Assert.True(known.Lipschitz is null || dg.L2Norm() <= (known.Lipschitz * dx.L2Norm()) + slack, "too steep");
        Assert.False(known.Gradient);
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_nearby_point_of_the_domain_beats_the_resolvent(string kind) => ForSamples(kind, sample =>
    {
        var p = sample.Point();
        var x = sample.Resolve(p);
        var best = sample.Cost(p, x);
        Assert.InRange(sample.Operator.Infeasibility(x.AsArray()), 0, sample.Tolerance * (1 + p.L2Norm()));

        for (var trial = 0; trial < 6 && best is not null; trial++)
        {
            var nudge = sample.Sampler.Point(p.Count, sample.Sampler.PowerOfTen(-4, 0)).AsVector();
            var rival = sample.Operator.Infeasibility((x + nudge).AsArray()) == 0 ? x + nudge : sample.Resolve(p + nudge);
            Assert.True(sample.Cost(p, rival) >= best - (sample.Tolerance * (1 + Math.Abs(best.Value))), "a rival is better");
        }
    });

    /// <summary>The Moreau envelope is convex with gradient p - x, so its rise lies between those of its two tangents.</summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void Value_and_resolvent_describe_the_same_function(string kind) => ForSamples(kind, sample =>
    {
        var p = sample.Point();
        var q = p + sample.Sampler.Point(p.Count, 0.01).AsVector();
        var (x, y) = (sample.Resolve(p), sample.Resolve(q));
        if (sample.Cost(p, x) is not { } cost)
            return;

        var slack = sample.Tolerance * (1 + Math.Abs(cost));
        Assert.InRange(sample.Cost(q, y)!.Value - cost, ((p - x) * (q - p)) - slack, ((q - y) * (q - p)) + slack);
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_bits_depend_on_neither_the_buffer_nor_earlier_calls_nor_the_copy(string kind) => ForSamples(kind, sample =>
    {
        var point = sample.Point().AsArray();
        var description = OperatorCatalog.Describe(sample.Operator)!;
        var expected = description.Kind.Create([.. description.Arguments]).At(point, sample.Scale);

        sample.Operator.At(sample.Point().AsArray(), 2 * sample.Scale);
        sample.Operator.Resolve(point, sample.Scale, point);

        Assert.All(expected, entry => Assert.True(double.IsFinite(entry)));
        Assert.Equal(expected, point);
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Threads_may_share_an_operator_at_many_scales(string kind)
    {
        var sampler = new OperatorSampler(1);
        var (shared, length) = sampler.Draw(kind);
        var point = sampler.Point(length);
        var results = new double[40][];

        Parallel.For(0, results.Length, i => results[i] = shared.At(point, 1 + (i % 7)));

        Assert.All(results, (result, i) => Assert.Equal(shared.At(point, 1 + (i % 7)), result));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_run_that_blows_up_neither_throws_nor_hangs(string kind) => ForSamples(kind, sample =>
    {
        var point = sample.Sampler.Point(sample.Length, sample.Sampler.OneOf(1e12, 1e40, 1e140, 1e300));
        point[0] = sample.Sampler.OneOf(point[0], point[0], double.NaN, double.PositiveInfinity);

        Assert.Null(Record.Exception(() => sample.Operator.Value(sample.Operator.At(point, sample.Scale))));
    });

    private static void ForSamples(string kind, Action<Sample> check) => Assert.All(Enumerable.Range(0, Seeds), seed =>
    {
        var sampler = new OperatorSampler(seed);
        var (drawn, length) = sampler.Draw(kind);

        // A conjugate's value and domain are found by iteration.
        check(new Sample(sampler, drawn, length, sampler.PowerOfTen(-2, 2), kind == "conjugate" ? 1e-5 : 1e-10));
    });

    private sealed record Sample(OperatorSampler Sampler, IOperator Operator, int Length, double Scale, double Tolerance)
    {
        public Vector<double> Point() => Sampler.Point(Length, Sampler.OneOf(0.02, 2, 2, 20)).AsVector();

        public Vector<double> Resolve(Vector<double> point) => Operator.At(point.AsArray(), Scale).AsVector();

        public double? Cost(Vector<double> point, Vector<double> x) =>
            (Scale * Operator.Value(x.AsArray())) + ((x - point) * (x - point) / 2);
    }
}
