using System.Collections.Immutable;

namespace ActorSplit;

/// <summary>
/// An immutable affine function of the entries of Z and W, for a user's own constraints and objective in an
/// <see cref="SdpSpec"/>. Indices count from 0. An entry that the network or the blocks forbid is 0.
/// </summary>
public sealed class DesignExpression
{
    private DesignExpression(ImmutableArray<DesignTerm> terms, double constant) => (Terms, Constant) = (terms, constant);

    internal ImmutableArray<DesignTerm> Terms { get; }

    internal double Constant { get; }

    /// <summary>A constant.</summary>
    public static implicit operator DesignExpression(double constant) => new([], constant);

    /// <summary>The sum.</summary>
    public static DesignExpression operator +(DesignExpression left, DesignExpression right) => Sum([left, right]);

    /// <summary>The difference.</summary>
    public static DesignExpression operator -(DesignExpression left, DesignExpression right) => left + -right;

    /// <summary>The negative.</summary>
    public static DesignExpression operator -(DesignExpression expression) => -1 * expression;

    /// <summary>A multiple.</summary>
    public static DesignExpression operator *(double factor, DesignExpression expression) => new(
        [.. expression.Terms.Select(term => term with { Coefficient = factor * term.Coefficient })],
        factor * expression.Constant);

    /// <summary>An entry of Z. Off the diagonal it is minus the edge's weight, so usually negative.</summary>
    public static DesignExpression Z(int row, int column) => new([new DesignTerm(IsOfW: false, row, column, 1)], 0);

    /// <summary>An entry of W. Off the diagonal it is minus the edge's weight, so usually negative.</summary>
    public static DesignExpression W(int row, int column) => new([new DesignTerm(IsOfW: true, row, column, 1)], 0);

    /// <summary>The sum of any number of expressions.</summary>
    public static DesignExpression Sum(IEnumerable<DesignExpression> expressions)
    {
        var parts = expressions.ToList();
        return new DesignExpression([.. parts.SelectMany(part => part.Terms)], parts.Sum(part => part.Constant));
    }

    /// <summary>Requires this to be no less than a bound.</summary>
    public DesignConstraint AtLeast(DesignExpression bound) => new(this - bound, isEquality: false);

    /// <summary>Requires this to be no more than a bound.</summary>
    public DesignConstraint AtMost(DesignExpression bound) => bound.AtLeast(this);

    /// <summary>Requires this to equal a value.</summary>
    public DesignConstraint EqualTo(DesignExpression value) => new(this - value, isEquality: true);

    internal void Check(Checklist check)
    {
        foreach (var index in Terms.SelectMany(term => new[] { term.Row, term.Column }).Distinct())
            check.Resolvent("", index);
        if (!double.IsFinite(Constant) || Terms.Any(term => !double.IsFinite(term.Coefficient)))
            check.Add("", "it holds a number that is not finite", "Give finite coefficients and bounds");
    }
}

/// <summary>A multiple of one entry of Z or W.</summary>
internal readonly record struct DesignTerm(bool IsOfW, int Row, int Column, double Coefficient);
