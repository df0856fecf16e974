namespace ActorSplit;

/// <summary>One direction of the link between two resolvents.</summary>
/// <param name="From">The sender's index.</param>
/// <param name="To">The receiver's index.</param>
/// <param name="Latency">How long a message travels.</param>
/// <param name="Bandwidth">Bytes per second, or null for the network's.</param>
public sealed record Link(int From, int To, Delay Latency, double? Bandwidth = null);
