namespace ActorSplit.Actors;

/// <summary>Starting new actors on the wall clock from the last iteration that all resolvents share.</summary>
internal sealed partial class Run
{
    /// <summary>Goes on from a checkpoint. Its time goes on too, so fault windows that have closed stay closed.</summary>
    public void GoOnFrom(Checkpoint checkpoint)
    {
        var tally = checkpoint.Progress.Tally;
        Monitor.Restore(checkpoint.Progress, tally);
        Redesigns.AddRange(checkpoint.Redesigns);
        if (checkpoint.Faults is { } ledger)
            Faults?.Absorb([ledger]);
        BeginAfterLastIteration(Redesigns.LastOrDefault()?.Design.Design ?? Design.Design, Copy(Monitor.States), tally.Time);
    }

    /// <summary>
    /// Goes on after the actors were lost. If the epoch finished no iteration, the monitor's states may be another design's.
    /// </summary>
    public void BeginAgain(double now)
    {
        var states = Monitor.Tally.Iterations == Epoch.FirstIteration ? Epoch.States : Copy(Monitor.States);
        BeginAfterLastIteration(Epoch.Design, states, now);
    }

    /// <summary>The monitor reuses its vectors, and an epoch keeps its own.</summary>
    private static double[][][]? Copy(double[][][]? states) =>
        states?.Select(state => Array.ConvertAll(state, row => row.ToArray())).ToArray();
}
