namespace ActorSplit.Actors;

/// <summary>The messages of a run's first iterations, up to a limit. Any thread may call it.</summary>
internal sealed class TransmissionLog(long iterations)
{
    private const int Limit = 40_000;
    private readonly List<Transmission> _transmissions = [];

    public bool Wants(long iteration) => iteration < iterations && _transmissions.Count < Limit;

    public long Iterations => iterations;

    public void Add(PeerMessage message, int receiver, double? arrives, bool isRepeat) => Add(new Transmission(
        message.Iteration, message.Sender, receiver, new Duration(message.SentAt),
        arrives is { } time ? new Duration(time) : null, isRepeat));

    public void Add(Transmission transmission)
    {
        lock (_transmissions)
            _transmissions.Add(transmission);
    }

    public Transmission[] Before(long iteration)
    {
        lock (_transmissions)
            return [.. _transmissions.Where(transmission => transmission.Iteration < iteration)];
    }
}
