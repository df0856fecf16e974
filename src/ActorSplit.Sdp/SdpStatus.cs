namespace ActorSplit.Sdp;

/// <summary>How a solve ended.</summary>
public enum SdpStatus
{
    /// <summary>The gap and both residuals are within the tolerance.</summary>
    Optimal,

    /// <summary>Progress ended short of the tolerance, but with the gap and both residuals within its square root.</summary>
    NearOptimal,

    /// <summary>No point meets the constraints (SDPA's primal infeasible). The multipliers are the proof.</summary>
    Infeasible,

    /// <summary>No multipliers exist (SDPA's dual infeasible). The variables are a ray along which the objective falls.</summary>
    Unbounded,

    /// <summary>The iterations ran out far from a solution. The outcome holds the best point seen.</summary>
    IterationLimit,

    /// <summary>Rounding ended progress far from a solution. The outcome holds the best point seen.</summary>
    Stalled,
}
