namespace ActorSplit;

/// <summary>Keeps the factorisations for the last few scales. A hit takes no lock and allocates nothing.</summary>
internal sealed class ScaleCache<T>(Func<double, T> factorise)
{
    private const int Capacity = 4;
    private readonly Lock _gate = new();
    private volatile (double Scale, T Value)[] _entries = [];

    public T For(double scale)
    {
        if (TryFind(scale, out var value))
            return value;

        lock (_gate)
        {
            if (!TryFind(scale, out value))
            {
                value = factorise(scale);
                _entries = [(scale, value), .. _entries.Take(Capacity - 1)];
            }

            return value;
        }
    }

    private bool TryFind(double scale, out T value)
    {
        foreach (var entry in _entries)
        {
            if (entry.Scale == scale)
            {
                value = entry.Value;
                return true;
            }
        }

        value = default!;
        return false;
    }
}
