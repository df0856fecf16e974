namespace ActorSplit;

/// <summary>A fault that meets the messages sent in its window, acknowledgements among them.</summary>
public abstract record LinkFault : Fault
{
    /// <summary>The indices of the link's ends, or null for every link.</summary>
    public (int First, int Second)? Between { get; init; }

    /// <summary>Whether only messages from the first to the second suffer.</summary>
    public bool OneWay { get; init; }

    /// <summary>Whether a run needs acknowledgements to survive the fault.</summary>
    internal virtual bool CanLose => true;

    /// <summary>Whether it is known to lose every message.</summary>
    internal virtual bool LosesAll => false;

    /// <summary>Decides a message's fate. Use <paramref name="random"/> alone, or runs will not repeat.</summary>
    public abstract Transit Apply(Transit message, Random random);

    internal virtual bool Covers(int from, int to) =>
        Between is not { } ends || ends == (from, to) || (!OneWay && ends == (to, from));

    internal override void Check(Checklist check)
    {
        base.Check(check);
        if (Between is var (first, second))
            check.Pair("between", first, second);
        else if (OneWay && this is not PartitionFault)
            check.Add("oneWay", "a fault on every link has no direction", "Add \"between\": [sender, receiver]");
    }
}
