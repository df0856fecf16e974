namespace ActorSplit.TestKit;

/// <summary>Hands out scheduled messages one at a time, in the order in which an ordinary run's actors take them.</summary>
internal sealed class Agenda
{
    private readonly PriorityQueue<Letter, (double Due, long Sequence)> _later = new();
    private readonly LinkedList<Letter> _thisInstant = [];
    private long _sequence;

    /// <summary>When the next is due; infinity if there is none.</summary>
    public double Next =>
        _thisInstant.First?.Value.Due ?? (_later.TryPeek(out var letter, out _) ? letter.Due : double.PositiveInfinity);

    public IEnumerable<Letter> Pending =>
        _thisInstant.Concat(_later.UnorderedItems.OrderBy(item => item.Priority).Select(item => item.Element));

    public void Add(Letter letter) => _later.Enqueue(letter, (letter.Due, _sequence++));

    public void AddFirst(Letter letter) => _thisInstant.AddFirst(letter);

    public Letter? Take()
    {
        if (_thisInstant.Count == 0)
            OpenNextInstant();
        if (_thisInstant.First?.Value is not { } letter)
            return null;
        _thisInstant.RemoveFirst();
        return letter;
    }

    public void Clear()
    {
        _later.Clear();
        _thisInstant.Clear();
    }

    /// <summary>
    /// In an ordinary run each actor takes all its messages of an instant in one turn, which decides later ties.
    /// </summary>
    private void OpenNextInstant()
    {
        var (due, letters) = (Next, new List<Letter>());
        while (_later.TryPeek(out var letter, out _) && letter.Due == due)
            letters.Add(_later.Dequeue());
        foreach (var letter in letters.GroupBy(letter => letter.Target).SelectMany(turn => turn))
            _thisInstant.AddLast(letter);
    }
}
