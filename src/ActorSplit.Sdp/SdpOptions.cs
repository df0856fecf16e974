namespace ActorSplit.Sdp;

/// <summary>When a solve stops.</summary>
public sealed record SdpOptions
{
    /// <summary>The relative gap and residuals at which a solution is optimal. Positive; 1e-8 by default.</summary>
    public double Tolerance
    {
        get;
        init => field = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(Tolerance), "It must be positive.");
    } = 1e-8;

    /// <summary>The most interior-point iterations to take; 100 by default.</summary>
    public int MaxIterations { get; init; } = 100;

    /// <summary>
    /// Slacks and multipliers start at this multiple of the identity. The default, taken from the norms of the data, is
    /// cautious: a caller that knows the size of its solution saves a few iterations by giving it.
    /// </summary>
    internal double? StartScale { get; init; }

    /// <summary>Told the number of each iteration, and the largest of its relative gap and residuals.</summary>
    internal Action<int, double>? OnIteration { get; init; }
}
