namespace ActorSplit.Actors;

/// <summary>All of a resolvent that survives its crash.</summary>
internal sealed class Disk(long iteration, double[][]? state)
{
    /// <summary>The iteration to go on with.</summary>
    public long Iteration { get; private set; } = iteration;

    /// <summary>The state before that iteration; null in a timing run.</summary>
    public double[][]? State { get; private set; } = state;

    /// <summary>Earlier outputs that a neighbour may still ask for.</summary>
    public KeptOutput[] Outputs { get; private set; } = [];

    /// <summary>How many times the resolvent has been restarted.</summary>
    public int Life { get; set; }

    /// <summary>The latest iteration that any life has sent, so that a replay is counted as one.</summary>
    public long LastSent { get; set; } = -1;

    public void Save(long nextIteration, double[][]? nextState, KeptOutput[] outputs) =>
        (Iteration, State, Outputs) = (nextIteration, nextState, outputs);
}
