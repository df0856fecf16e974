using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace ActorSplit.Hosting;

/// <summary>Passes one run's reports to any number of readers, in bounded memory and without ever making the run wait.</summary>
internal sealed class ProgressFeed(ProgressReport first) : IProgress<ProgressReport>
{
    private static readonly BoundedChannelOptions Backlog = new(64) { FullMode = BoundedChannelFullMode.DropOldest };

    private readonly List<ChannelWriter<ProgressReport>> _readers = [];
    private ProgressReport _latest = first;
    private bool _hasEnded;

    public void Report(ProgressReport value) => Publish(value, isLast: false);

    public void End(ProgressReport last) => Publish(last, isLast: true);

    public async IAsyncEnumerable<ProgressReport> ReadAsync([EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var channel = Channel.CreateBounded<ProgressReport>(Backlog);
        lock (_readers)
        {
            _readers.Add(channel.Writer);
            SendLatest(channel.Writer);
        }

        try
        {
            await foreach (var report in channel.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
                yield return report;
        }
        finally
        {
            lock (_readers)
                _readers.Remove(channel.Writer);
        }
    }

    private void Publish(ProgressReport report, bool isLast)
    {
        lock (_readers)
        {
            // A design that several runs share goes on reporting to the first, even after that one has left.
            if (_hasEnded)
                return;
            (_latest, _hasEnded) = (report, isLast);
            _readers.ForEach(SendLatest);
        }
    }

    private void SendLatest(ChannelWriter<ProgressReport> reader)
    {
        reader.TryWrite(_latest);
        if (_hasEnded)
            reader.TryComplete();
    }
}
