namespace ActorSplit.Design;

/// <summary>
/// What a class allows one resolvent to do to a difference of inputs u. The differences x of its outputs and a of its
/// operator's values satisfy (1 - L_ii) x + a = u. With the excess e = a - mu x and a free vector t of about u's size,
/// x = Gain (Centre u + Spread t) and e = (1 - Centre) u - Spread t.
/// </summary>
internal readonly struct ResolventModel
{
    /// <summary>A class that leaves x less freedom than this is described around the operator mu I.</summary>
    private const double NarrowSpread = 0.05;

    /// <summary>Constants past these change tau by less than rounding, and a wider class keeps the bound true.</summary>
    private const double LargestMu = 1e30, LargestLipschitzGain = 1e12, LeastSpread = 1e-60;

    private readonly double? _lipschitz;
    private readonly bool _isGradient;

    public ResolventModel(OperatorClass operatorClass, double diagonalOfL)
    {
        Mu = Math.Min(operatorClass.Mu, LargestMu);
        Gain = 1 / (1 - diagonalOfL + Mu);
        _lipschitz = operatorClass.Lipschitz * Gain <= LargestLipschitzGain ? operatorClass.Lipschitz : null;
        _isGradient = operatorClass.Gradient;

        // Only narrow classes are centred, since centring chains each x to all the earlier ones and so loses sparsity.
        var l = _lipschitz ?? double.PositiveInfinity;
        var reach = Gain * (_isGradient ? l - Mu : Math.Sqrt((l - Mu) * (l + Mu)));
        (Centre, Spread) = reach < NarrowSpread ? (1, reach < LeastSpread ? 0 : reach) : (0, 1);
    }

    public double Mu { get; }

    public double Gain { get; }

    public double Centre { get; }

    /// <summary>0 when mu = l: the operator is then mu I plus a constant, and needs neither t nor an inequality.</summary>
    public double Spread { get; }

    public bool IsBounded => _lipschitz is not null;

    /// <summary>a.x - mu x.x is not negative. Null where the other inequality implies it.</summary>
    public ClassInequality? Monotonicity => Spread == 0 || (_isGradient && IsBounded) ? null : new(0, 1, 0);

    /// <summary>l^2 x.x - a.a is not negative; for a gradient, the stronger (a - mu x).(l x - a).</summary>
    public ClassInequality? Lipschitz =>
        Spread == 0 || _lipschitz is not { } l ? null : _isGradient ? new(0, l - Mu, -1) : new((l - Mu) * (l + Mu), -2 * Mu, -1);
}

/// <summary>The quadratic form Xx x.x + Xe x.e + Ee e.e, which no operator of a class makes negative.</summary>
internal readonly record struct ClassInequality(double Xx, double Xe, double Ee)
{
    /// <summary>The size of the largest of its three terms.</summary>
    public double Magnitude(double outputNorm, double excessNorm) =>
        Math.Max(Xx * outputNorm * outputNorm, Math.Max(Math.Abs(Xe) * outputNorm, -Ee * excessNorm) * excessNorm);
}
