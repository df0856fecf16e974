namespace ActorSplit;

/// <summary>A certified worst-case rate.</summary>
/// <param name="Tau">The ratio of squared norms over one iteration. Below 1 it proves linear convergence.</param>
/// <param name="Gamma">The step that it holds for.</param>
public sealed record Contraction(double Tau, double Gamma)
{
    /// <summary>
    /// The iterations that shrink the squared norm to <paramref name="target"/>, or null when tau is 1 or more.
    /// </summary>
    public long? IterationsTo(double target) =>
        Tau < 1 ? (long)Math.Max(1, Math.Ceiling(Math.Log(target) / Math.Log(Math.Max(Tau, 0)))) : null;
}
