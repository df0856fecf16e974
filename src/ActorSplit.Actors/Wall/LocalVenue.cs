using System.Collections.Concurrent;

namespace ActorSplit.Actors;

/// <summary>All resolvents in this process.</summary>
internal sealed class LocalVenue(Run run, Spawner spawn) : IVenue
{
    /// <summary>In milliseconds. Below it, the dispatcher's own delays would set off repeats.</summary>
    private const double ShortestTimeout = 2;

    private BlockingCollection<SiteEvent> _events = [];
    private WallSite _site = null!;

    public void Open()
    {
        _events = [];
        _site = new WallSite(run.Epoch, [.. Enumerable.Range(0, run.Plan.Scenario.Size)], _events.Add);
        var site = new Site(run.Epoch, _site.Clock, _site, run.Faults)
        {
            Trace = run.Monitor.Transmissions,
            ShortestTimeout = ShortestTimeout,
        };
        _site.OpenAsync(site, spawn).GetAwaiter().GetResult();
    }

    public void Start(double origin) => _site.Start(origin);

    public SiteEvent? Next(TimeSpan patience)
    {
        if (_events.TryTake(out var next, patience) && next is IterationClosed)
            _site.MarkRead(1);
        return next;
    }

    public void Probe(bool reportWaits)
    {
        var (site, events) = (_site, _events);
        _ = site.ProbeAsync(reportWaits).ContinueWith(_ => events.Add(site.Clock.Traffic), TaskScheduler.Default);
    }

    public void Close() => _site.CloseAsync().GetAwaiter().GetResult();

    // A late answer to a probe may still be added to the events, which hold no handle.
    public void Dispose() => _site?.Dispose();
}
