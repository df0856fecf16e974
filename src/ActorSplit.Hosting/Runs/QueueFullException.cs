namespace ActorSplit.Hosting;

/// <summary>A run was refused because too many wait already. The same request may succeed later.</summary>
public sealed class QueueFullException : Exception
{
    internal QueueFullException(int running, int waiting)
        : base($"The queue is full, with {running} running and {waiting} waiting. Try again later, or raise "
            + $"{ActorSplitOptions.Section}:{nameof(ActorSplitOptions.QueueCapacity)}.")
    {
    }
}
