namespace ActorSplit.TestKit;

/// <summary>The laws of a resolvent, tried on one pair of points. With x = J(p), the vector p - x lies in scale x A(x).</summary>
internal sealed class ResolventTrial(IOperator candidate, double tolerance)
{
    /// <summary>The first law that is broken, as a clause; null if none is.</summary>
    public string? FindFault(double[] p, double[] q, double scale, double otherScale)
    {
        var (x, y) = (Resolve(p, scale, onEntry: 0), Resolve(q, scale, onEntry: 0));
        if (!x.Concat(y).All(double.IsFinite))
            return "it returned a number that is not finite";
        if (!x.SequenceEqual(Resolve(p, scale, onEntry: double.NaN)))
            return "the same arguments gave two results. It must keep no state, and write the whole result without reading it";

        var error = tolerance * new[] { p, q, x, y }.Max(vector => SpanMath.Norm(vector));
        var (dx, da) = (Minus(x, y), Minus(Minus(p, x), Minus(q, y)));
        var (run, rise, product) = (SpanMath.Norm(dx), SpanMath.Norm(da), SpanMath.Dot(dx, da));
        var slack = error * (run + rise + error);
        if (product < -slack)
            return Invariant($"it is not firmly nonexpansive: <Jp - Jq, (p - Jp) - (q - Jq)> = {product:G3}");

        var ratio = otherScale / scale;
        var moved = SpanMath.Distance(
            x, Resolve([.. x.Zip(p, (near, far) => double.Lerp(near, far, ratio))], otherScale, onEntry: 0));
        if (!(moved <= error * (1 + ratio)))
            return Invariant($"the resolvent identity is off by {moved:G3} at {otherScale}. Check how it uses the scale");

        var declared = candidate.Class.Scaled(scale);
        if (product < (declared.Mu * run * (run - (2 * error))) - slack)
            return Invariant($"it declares mu = {candidate.Class.Mu}, but the points show {product / (scale * run * run):G6}");
        if (rise > (declared.Lipschitz * (run + error)) + error)
            return Invariant($"it declares lipschitz = {candidate.Class.Lipschitz}, but the points show {rise / run / scale:G6}");
        if (candidate.Infeasibility(x) is var distance && !(distance <= error))
            return Invariant($"its result is {distance:G3} away from its own domain");
        return DisagreesWithValue(p, x, y, scale, error) || DisagreesWithValue(q, y, x, scale, error)
            ? "it is not the proximal point of its Value"
            : null;
    }

    private static double[] Minus(double[] left, double[] right) => [.. left.Zip(right, (one, other) => one - other)];

    /// <summary>Whether (p - x) / scale fails to be a subgradient at x, as seen from y.</summary>
    private bool DisagreesWithValue(double[] p, double[] x, double[] y, double scale, double error)
    {
        if (scale * candidate.Value(x) is not { } atX || scale * candidate.Value(y) is not { } atY)
            return false;

        var (slope, step) = (Minus(p, x), Minus(y, x));
        var slack =
            (error * (SpanMath.Norm(slope) + SpanMath.Norm(step) + error)) + (tolerance * (Math.Abs(atX) + Math.Abs(atY)));
        return !(atY >= atX + SpanMath.Dot(slope, step) - slack);
    }

    private double[] Resolve(double[] point, double scale, double onEntry)
    {
        var result = new double[point.Length];
        Array.Fill(result, onEntry);
        candidate.Resolve(point, scale, result);
        return result;
    }
}
