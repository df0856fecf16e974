using System.Collections.Immutable;

namespace ActorSplit;

/// <summary>
/// No message passes between groups. Resolvents that are in no group form one more, which comes last. With
/// <see cref="LinkFault.OneWay"/>, only messages from an earlier group to a later one are lost.
/// </summary>
/// <param name="Groups">The resolvents' indices, group by group.</param>
public sealed record PartitionFault(ImmutableArray<ImmutableArray<int>> Groups) : LinkFault
{
    /// <inheritdoc/>
    public override string Kind => "partition";

    internal override bool LosesAll => true;

    /// <inheritdoc/>
    public override Transit Apply(Transit message, Random random) => message with { Copies = 0 };

    internal override bool Covers(int from, int to) =>
        (OneWay ? GroupOf(from) < GroupOf(to) : GroupOf(from) != GroupOf(to)) && base.Covers(from, to);

    internal override void Check(Checklist check)
    {
        base.Check(check);
        var seen = new HashSet<int>();
        foreach (var member in Groups.SelectMany(group => group))
        {
            check.Resolvent("groups", member);
            if (!seen.Add(member))
                check.Add("groups", $"resolvent {member + 1} is listed twice", "Put each resolvent in one group");
        }

        if (Groups.Count(group => !group.IsEmpty) + (seen.Count < check.Resolvents ? 1 : 0) < 2)
            check.Add("groups", "all resolvents are on the same side", "List two groups, or one that is cut off from the rest");
    }

    private int GroupOf(int resolvent)
    {
        var group = 0;
        while (group < Groups.Length && !Groups[group].Contains(resolvent))
            group++;
        return group;
    }
}
