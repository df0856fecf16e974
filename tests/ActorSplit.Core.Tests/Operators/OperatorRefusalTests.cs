using static ActorSplit.Core.Tests.OperatorChecks;

namespace ActorSplit.Core.Tests;

public sealed class OperatorRefusalTests
{
    [Fact]
    public void A_matrix_that_is_not_monotone_is_refused_with_its_eigenvalue()
    {
        Refused(() => Operators.Affine(Rows([1, 4], [0, 1])), "matrix", "not monotone");
        Refused(() => Operators.Affine(Rows([1, 0], [0, -1e-9])), "matrix", "-1E-09");
        Refused(() => Operators.ConvexQuadratic(Rows([0, 1], [1, 0])), "matrix", "not convex");
    }

    [Fact]
    public void Dimensions_that_disagree_are_refused()
    {
        Refused(() => Operators.Affine(Rows([1, 4])), "matrix", "1 rows and 2 columns");
        Refused(() => Operators.Affine(Rows([1]), [1, 2]), "offset", "2 entries");
        Refused(() => Operators.Box([0, 0], [1, 1, 1]), "upper", "3 entries");
        Refused(() => Operators.Shift(Operators.PsdCone(2), [1, 2]), "center", "dimension 4");
        Refused(() => Operators.Slice(Operators.PsdCone(2), 0, 3), "operator", "3 entries");
        Refused(() => new DataSet(Rows([1], [2]), [1]), "target", "1 targets for 2 rows");
        Refused(() => Operators.L1(1, [1, 2]).At([1, 2, 3]), "", "x has length 3");
        Refused(() => Operators.Scale(Operators.GroupL1(2)).At([1, 2, 3]), "", "groups of 2");
        Refused(() => Operators.Slice(Operators.L1(), 2, 2).At([1, 2, 3]), "", "reaches entry 4");
    }

    [Fact]
    public void Empty_sets_are_refused()
    {
        Refused(() => Operators.Box([0, 3], 2), "lower", "lower, 3, is above upper, 2 in entry 2");
        Refused(() => Operators.Box(double.PositiveInfinity, double.PositiveInfinity), "lower", "both bounds");
        Refused(() => Operators.Ball(-1), "radius", "below 0");
        Refused(() => Operators.Halfspace([0, 0], -1), "normal", "length is 0");
        Refused(() => Operators.AffineSet(Rows([1, 1], [2, 2]), [1, 3]), "target", "equation 2 contradicts");
    }

    [Fact]
    public void Numbers_that_are_not_finite_are_refused_with_their_place()
    {
        Refused(() => new DataSet(Rows([1, 2], [double.NaN, 3]), [1, 2]), "matrix", "row 2, column 1 is NaN");
        Refused(() => new DataSet(Rows([1], [2]), [1, double.NaN]), "target", "row 2 is NaN");
        Refused(() => Operators.Quadratic(1, [0, double.PositiveInfinity]), "center[2]", "not a finite number");
        Refused(() => Operators.L1(double.NaN), "weight", "not a finite number");
        Refused(() => Operators.Box(double.NaN, 1), "lower", "NaN");
    }

    [Fact]
    public void A_missing_field_is_named() =>
        Refused(() => OperatorCatalog.Find("LOGISTIC")!.Create(null, null), "data", "needs it");

    [Fact]
    public void Labels_of_more_than_two_classes_are_refused() =>
        Refused(() => Operators.Hinge(new DataSet(Rows([1], [2], [3]), [0, 1, 2]).Slice(0, 2)), "data.target", "0, 1, 2");

    private static void Refused(Func<object> action, string place, string cause)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(action).Problems);
        Assert.Equal(place, problem.Place);
        Assert.Contains(cause, problem.Cause, StringComparison.Ordinal);
    }
}
