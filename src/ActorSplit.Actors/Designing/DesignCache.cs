namespace ActorSplit.Actors;

/// <summary>The most recently used designs, by what they depend on.</summary>
internal sealed class DesignCache(int capacity)
{
    private readonly OrderedDictionary<object, DesignResult> _designs = [];

    public DesignResult? Find(object key)
    {
        if (!_designs.Remove(key, out var design))
            return null;
        _designs.Add(key, design);
        return design;
    }

    public void Add(object key, DesignResult design)
    {
        _designs[key] = design;
        if (_designs.Count > capacity)
            _designs.RemoveAt(0);
    }
}
