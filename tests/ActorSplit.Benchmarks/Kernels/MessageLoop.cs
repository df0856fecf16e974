using ActorSplit.Actors;
using BenchmarkDotNet.Attributes;

namespace ActorSplit.Benchmarks.Kernels;

/// <summary>A two-block timing run on actors, beside the least that the same loop can be on plain objects.</summary>
public class MessageLoop
{
    private const int Half = 16;
    private const int Iterations = 2000;
    private const double Millions = 1e-6 * 2 * Half * Half * Iterations;

    private static readonly Simulator Simulator = new();

    private readonly Scenario _scenario = new()
    {
        Resolvents = [.. Enumerable.Repeat(new Resolvent(), 2 * Half)],
        Design = NamedSpec.TwoBlock,
        Stop = new StopRule(Iterations),
    };

    private readonly PriorityQueue<(int Sender, bool IsDelivery), (double Time, long Sequence)> _events = new();

    [Benchmark, Work(Millions, "million messages")]
    public async Task<double> Actors() =>
        (await Simulator.RunAsync(_scenario, new RunOptions { RecordTrace = false })).Time.Milliseconds;

    /// <summary>The same queue, with one entry for a send to many; a delivery only counts down.</summary>
    [Benchmark, Work(Millions, "million messages")]
    public double PlainObjects()
    {
        var nodes = Enumerable.Range(0, 2 * Half).Select(_ => new Node()).ToArray();
        var (now, sequence) = (0.0, 0L);
        for (var index = 0; index < Half; index++)
            _events.Enqueue((index, false), (1, sequence++));

        while (_events.TryDequeue(out var next, out var moment))
        {
            now = moment.Time;
            if (!next.IsDelivery)
            {
                _events.Enqueue((next.Sender, true), (now + 1, sequence++));
                continue;
            }

            var first = next.Sender < Half ? Half : 0;
            for (var receiver = first; receiver < first + Half; receiver++)
            {
                if (nodes[receiver].Receive(isLeader: first == 0))
                    _events.Enqueue((receiver, false), (now + 1, sequence++));
            }
        }

        return now;
    }

    private sealed class Node
    {
        private int _received;

        /// <summary>Returns whether the message lets another evaluation start.</summary>
        public bool Receive(bool isLeader) => ++_received % Half == 0 && (!isLeader || _received < Half * Iterations);
    }
}
