using System.CommandLine;
using ActorSplit.Benchmarks.Processes;
using ActorSplit.TestSupport;

namespace ActorSplit.Benchmarks.Messages;

/// <summary>What a message between two worker processes on loopback costs, from real runs with no delays added.</summary>
internal static class MessagesCommand
{
    public static Command Create()
    {
        var command = new Command("messages", "Measures the cost of a message between processes.");
        command.SetAction(_ => RunAsync());
        return command;
    }

    private static async Task RunAsync()
    {
        using var folder = new ScenarioFolder();
        using var first = await WorkerProcess.StartAsync($"{Measurement.Product}.dll");
        using var second = await WorkerProcess.StartAsync($"{Measurement.Product}.dll");

        // The two of a ping-pong take turns, so its time per message is a latency. A ring keeps both workers busy, so there it is
        // a cost.
        (string Name, int Size, int Dimension, int Iterations)[] cases =
        [
            ("warm-up", 2, 1, 5000), ("ping-pong", 2, 1, 10_000), ("ping-pong", 2, 1000, 5000), ("ping-pong", 2, 100_000, 300),
            ("ring of 100", 100, 1, 500), ("ring of 100", 100, 1000, 200),
        ];
        Console.WriteLine($"{"run",-12} {"dimension",10} {"messages",10} {"us per message",15} {"MB/s",8}");
        foreach (var (name, size, dimension, iterations) in cases)
        {
            // Neighbours in the ring are placed on different workers, so every message crosses between the processes.
            var file = folder.Write(new
            {
                resolvents = new[] { new { count = size, compute = 0, @operator = new { kind = "zero" } } },
                network = new { latency = 0 },
                design = new { kind = "malitskyTam" },
                dimension,
                stop = new { iterations },
            });
            var run = Measurement.OfProduct("run", file, "--workers", $"{first.Address},{second.Address}").Json;
            var messages = run.GetProperty("messages").GetInt64();
            var microseconds = 1000 * run.GetProperty("time").GetDouble() / messages;
            var throughput = sizeof(double) * dimension / microseconds;
            Console.WriteLine($"{name,-12} {dimension,10:N0} {messages,10:N0} {microseconds,15:F1} {throughput,8:F1}");
        }
    }
}
