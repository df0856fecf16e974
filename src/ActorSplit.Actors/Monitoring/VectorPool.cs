namespace ActorSplit.Actors;

/// <summary>Spare vectors of one exact length. Any thread may call it.</summary>
internal sealed class VectorPool(int length)
{
    /// <summary>Vectors that came from another process are returned without having been rented.</summary>
    private int _rented;

    private readonly Stack<double[]> _spare = new();

    public double[] Rent()
    {
        lock (_spare)
        {
            _rented++;
            return _spare.TryPop(out var vector) ? vector : new double[length];
        }
    }

    public void Return(double[][] vectors)
    {
        lock (_spare)
        {
            for (var index = 0; index < vectors.Length && _rented > 0; index++, _rented--)
                _spare.Push(vectors[index]);
        }
    }
}
