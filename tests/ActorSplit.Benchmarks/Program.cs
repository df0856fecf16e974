using System.CommandLine;
using ActorSplit.Benchmarks.Fastest;
using ActorSplit.Benchmarks.Kernels;
using ActorSplit.Benchmarks.Peers;
using ActorSplit.Benchmarks.Scale;

// Each sub-command has a folder of its own.
var root = new RootCommand("Measures ActorSplit. Run it with -c Release on a quiet machine.")
{
    FastestCommand.Create(),
    KernelsCommand.Create(),
    PeersCommand.Create(),
    ScaleCommand.Create(),
};
return root.Parse(args).Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });
