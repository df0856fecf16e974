using MathNet.Numerics.LinearAlgebra;
using Xunit.Sdk;

namespace ActorSplit.TestKit.Tests;

public sealed class OperatorAssertionTests
{
    private static readonly Matrix<double> Tall = Matrix<double>.Build.DenseOfRowArrays(
        [1, 2, 0], [0, -1, 3], [2, 1, 1], [-1, 0.5, 2]);
    private static readonly DataSet Data = new(Tall, Vector<double>.Build.Dense([1, -1, 1, -1]));

    private static readonly Dictionary<string, IOperator> BuiltIn = new()
    {
        ["zero"] = Operators.Zero(),
        ["quadratic"] = Operators.Quadratic(3, [1, 2]),
        ["rotation"] = Operators.Affine(Matrix<double>.Build.DenseOfRowArrays([0, 1], [-1, 0]), [1, 2]),
        ["leastSquares"] = Operators.LeastSquares(Data),
        ["logistic"] = Operators.Logistic(Data),
        ["hinge"] = Operators.Hinge(Data),
        ["huber"] = Operators.Huber(Data),
        ["l1"] = Operators.L1(2, 1),
        ["l2"] = Operators.L2(),
        ["totalVariation"] = Operators.TotalVariation(),
        ["box"] = Operators.Box(-1, 2),
        ["ball"] = Operators.Ball(2, [1, 1, 1]),
        ["simplex"] = Operators.Simplex(),
        ["nuclearNorm"] = Operators.NuclearNorm(2, 3),
        ["conjugate"] = Operators.Conjugate(Operators.L1()),
    };

    private static readonly Dictionary<string, IOperator> Impostors = new()
    {
        ["not finite"] = Entrywise((entry, _) => Math.Sqrt(entry)),
        ["two results"] = Operators.From((point, scale, result) => result[0] = point[0] / (1 + scale)),
        ["not firmly nonexpansive"] = Entrywise((entry, scale) => entry / (1 - (scale / 1000))),
        ["how it uses the scale"] = Entrywise((entry, _) => entry / 2),
        ["mu = 2, but the points show 1"] = Entrywise(Halving, declared: new OperatorClass(2)),
        ["lipschitz = 0.5, but the points show 1"] = Entrywise(Halving, declared: new OperatorClass(0, 0.5)),
        ["not the proximal point"] = Entrywise(Halving, value: point => point.ToArray().Sum(entry => entry * entry)),
        ["away from its own domain"] = new WrongInterval(),
    };

    public static TheoryData<string> Names => [.. BuiltIn.Keys];

    public static TheoryData<string> Complaints => [.. Impostors.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_built_in_operators_are_resolvents(string name) => BuiltIn[name].AssertIsResolvent();

    [Theory]
    [MemberData(nameof(Complaints))]
    public void An_impostor_is_told_which_law_it_breaks(string complaint)
    {
        var failure = Assert.Throws<XunitException>(() => Impostors[complaint].AssertIsResolvent(seed: 7));

        Assert.Matches($"(?s){complaint}.*Seed 7", failure.Message);
    }

    /// <summary>The resolvent of half the squared norm.</summary>
    private static double Halving(double entry, double scale) => entry / (1 + scale);

    private static IOperator Entrywise(
        Func<double, double, double> resolve, OperatorClass? declared = null, Func<ReadOnlySpan<double>, double>? value = null) =>
        Operators.From(
            (point, scale, result) => Array.ConvertAll(point.ToArray(), entry => resolve(entry, scale)).CopyTo(result),
            value,
            operatorClass: declared);

    private sealed class WrongInterval : IOperator
    {
        public int? Dimension => 1;

        public void Resolve(ReadOnlySpan<double> point, double scale, Span<double> result) =>
            result[0] = Math.Clamp(point[0], 0, 2);

        public double Infeasibility(ReadOnlySpan<double> point) => Math.Abs(point[0] - Math.Clamp(point[0], 0, 1));
    }
}
