namespace ActorSplit;

/// <summary>The objectives of Section 5.1.</summary>
public enum SpectralObjective
{
    /// <summary>The least total effective resistance of Z and W, (48).</summary>
    MinResistance,

    /// <summary>The largest sum of their Fiedler values, (46).</summary>
    MaxFiedler,

    /// <summary>The least sum of their second-largest eigenvalue magnitudes, (47).</summary>
    MinSlem,

    /// <summary>The least spectral norm of Z - W.</summary>
    MinDifference,
}
