using Microsoft.Extensions.Logging;

namespace ActorSplit.Actors;

/// <summary>The settings of a <see cref="Simulator"/>.</summary>
public sealed record SimulatorOptions
{
    /// <summary>How many designs are remembered; the least recently used goes first.</summary>
    public int DesignCacheSize { get; init; } = 64;

    /// <summary>Where events are logged, or null for nowhere.</summary>
    public ILoggerFactory? LoggerFactory { get; init; }
}
