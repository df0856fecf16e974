namespace ActorSplit;

/// <summary>A message as it enters a link. Link faults change its fate with a <c>with</c> expression.</summary>
/// <param name="From">The sender's index.</param>
/// <param name="To">The receiver's index.</param>
/// <param name="SentAt">When it is sent.</param>
/// <param name="Latency">How long it will travel.</param>
/// <param name="Copies">How many copies arrive: 0 loses it, 2 duplicates it.</param>
public readonly record struct Transit(int From, int To, Duration SentAt, Duration Latency, int Copies);
