using System.Buffers;

namespace ActorSplit;

/// <summary>A pooled working buffer, so that operators stay stateless without allocating. It holds anything at first.</summary>
internal readonly ref struct Scratch
{
    private readonly double[] _rented;

    public Scratch(int length)
    {
        _rented = ArrayPool<double>.Shared.Rent(length);
        Span = _rented.AsSpan(0, length);
    }

    public Span<double> Span { get; }

    public void Dispose() => ArrayPool<double>.Shared.Return(_rented);
}
