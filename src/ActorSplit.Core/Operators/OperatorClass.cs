using static System.FormattableString;

namespace ActorSplit;

/// <summary>The operators that are <see cref="Mu"/>-strongly monotone and <see cref="Lipschitz"/>-Lipschitz.</summary>
public sealed record OperatorClass
{
    /// <summary>Describes a class; 0 &lt;= mu &lt;= lipschitz.</summary>
    /// <exception cref="InputException">No operator is in the class.</exception>
    public OperatorClass(double mu, double? lipschitz = null, bool gradient = false)
    {
        if (!double.IsFinite(mu) || mu < 0)
        {
            throw new InputException(
                "mu", Invariant($"{mu} is not a finite number of 0 or more"), "Use 0 for a merely monotone operator");
        }

        if (lipschitz is { } bound && (!double.IsFinite(bound) || bound < mu))
        {
            throw new InputException(
                "lipschitz",
                Invariant($"{bound} is not a finite number of at least mu, {mu}"),
                "Raise it, or leave it out for no bound");
        }

        (Mu, Lipschitz, Gradient) = (mu, lipschitz, gradient);
    }

    /// <summary>Every maximal monotone operator.</summary>
    public static OperatorClass Unrestricted { get; } = new(0);

    /// <summary>The modulus of strong monotonicity.</summary>
    public double Mu { get; }

    /// <summary>The Lipschitz constant, or null for no bound.</summary>
    public double? Lipschitz { get; }

    /// <summary>Whether the class holds only gradients of convex functions, which certifies faster rates.</summary>
    public bool Gradient { get; }

    /// <summary>The class of <paramref name="scale"/> x A.</summary>
    public OperatorClass Scaled(double scale) => new(scale * Mu, scale * Lipschitz, Gradient);
}
