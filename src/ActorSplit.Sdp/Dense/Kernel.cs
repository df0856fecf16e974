using System.Runtime.CompilerServices;

namespace ActorSplit.Sdp.Dense;

/// <summary>How the numerical loops are compiled and spread over cores.</summary>
internal static class Kernel
{
    /// <summary>A solve is over before tiered compilation would promote its loops, so they are optimised at once.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Below this many operations, waking another thread costs more than it saves.</summary>
    private const double ThreadedOperations = 8e6;

    /// <summary>
    /// Runs every part, on several threads when they are worth it. Parts write disjoint entries and their bounds never
    /// depend on the thread count, so neither do the bits of the result.
    /// </summary>
    public static void ForEachPart<TState>(int parts, double operations, TState state, Action<TState, int> run)
    {
        if (parts > 1 && operations >= ThreadedOperations && Environment.ProcessorCount > 1)
        {
            RunThreaded(parts, state, run);
            return;
        }

        for (var part = 0; part < parts; part++)
            run(state, part);
    }

    public static int PartsOf(int length, int partLength) => (length + partLength - 1) / partLength;

    private static void RunThreaded<TState>(int parts, TState state, Action<TState, int> run)
    {
        // Parts are uneven, so each thread takes the next one rather than a fixed range.
        var next = -1;
        Parallel.For(0, Math.Min(parts, Environment.ProcessorCount), _ =>
        {
            for (int part; (part = Interlocked.Increment(ref next)) < parts;)
                run(state, part);
        });
    }
}
