namespace ActorSplit.TestKit;

/// <summary>What a test run remembers of its messages.</summary>
internal sealed class Journal
{
    private const int Capacity = 10_000;

    private readonly Queue<RunEvent> _latest = new();

    public IReadOnlyCollection<RunEvent> Latest => _latest;

    /// <summary>How many events there have been, forgotten ones included.</summary>
    public long Count { get; private set; }

    /// <summary>Who has sent an x to whom, under each design that has been in force.</summary>
    public HashSet<(SplittingDesign Design, int From, int To)> LinksUsed { get; } = [];

    public void Add(RunEvent happened)
    {
        Count++;
        _latest.Enqueue(happened);
        if (_latest.Count > Capacity)
            _latest.Dequeue();
    }
}
