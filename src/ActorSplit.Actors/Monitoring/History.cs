namespace ActorSplit.Actors;

/// <summary>Evenly spaced samples of a run of any length: when it is full, every second one goes.</summary>
internal sealed class History
{
    private const int Capacity = 512;
    private readonly List<IterationSample> _samples = [];

    public long Stride { get; private set; } = 1;

    public IReadOnlyList<IterationSample> Samples => _samples;

    public void Restore(IEnumerable<IterationSample> samples, long stride)
    {
        _samples.AddRange(samples);
        Stride = stride;
    }

    public bool Wants(long iterations) => iterations == 1 || (iterations & (Stride - 1)) == 0;

    public void Add(IterationSample sample)
    {
        _samples.Add(sample);
        while (_samples.Count >= Capacity)
        {
            Stride *= 2;
            _samples.RemoveAll(kept => !Wants(kept.Iterations));
        }
    }

    public IEnumerable<IterationSample> UpTo(IterationSample last) =>
        last.Iterations == 0 ? [] : _samples.Where(sample => sample.Iterations < last.Iterations).Append(last);
}
