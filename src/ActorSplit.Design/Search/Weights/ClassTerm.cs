namespace ActorSplit.Design.Search;

/// <summary>
/// One inequality Xx x.x + 2 Xa x.a + Aa a.a &gt;= 0 on the differences of a resolvent's outputs x and of its operator's
/// values a, already multiplied by a first guess at its multiplier. Tuning scales it by exp(Sensitivity x a variable).
/// </summary>
internal readonly record struct ClassTerm(int Resolvent, double Xx, double Xa, double Aa, double Sensitivity)
{
    /// <summary>A class with mu = l has no finite best multiplier, so it is widened by this share.</summary>
    private const double LeastWidth = 0.01;

    /// <summary>Whether it is a Lipschitz bound, whose multiplier must be small for a start to be feasible.</summary>
    public bool IsLipschitz => Xa == 0;

    /// <summary>
    /// The terms of all classes. Their x.a parts start by cancelling the iteration's own, as in Theorem 1's proof.
    /// </summary>
    public static ClassTerm[] Of(OperatorClass[] classes)
    {
        var meanMu = classes.Average(operatorClass => operatorClass.Mu);
        var terms = new List<ClassTerm>();
        foreach (var (resolvent, operatorClass) in classes.Index())
        {
            var mu = operatorClass.Mu;
            if (operatorClass.Lipschitz is not { } bound)
            {
                terms.Add(new(resolvent, -2 * mu, 1, 0, 0.5));
                continue;
            }

            var l = Math.Max(bound, mu + LeastWidth * Math.Max(mu, LeastWidth * meanMu));
            var weight = operatorClass.Gradient ? 2 / (mu + l) : (mu + meanMu) / (2 * l * l);
            var sensitivity = Math.Min(1, Math.Sqrt(weight));
            if (operatorClass.Gradient)
                terms.Add(new(resolvent, -mu * l * weight, 1, -weight, sensitivity));
            else
                terms.AddRange(new(resolvent, -2 * mu, 1, 0, sensitivity), new(resolvent, l * l * weight, 0, -weight, 2));
        }

        return [.. terms];
    }
}
