using System.CommandLine;
using ActorSplit.Benchmarks.Fastest;

// Each sub-command has a folder of its own.
var root = new RootCommand("Measures ActorSplit. Run it with -c Release on a quiet machine.")
{
    FastestCommand.Create(),
};
return root.Parse(args).Invoke(new InvocationConfiguration { ProcessTerminationTimeout = null });
