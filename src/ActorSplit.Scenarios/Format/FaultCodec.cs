namespace ActorSplit.Scenarios;

/// <summary>The kinds of fault, and <c>recovery</c>.</summary>
internal static class FaultCodec
{
    private const string Rate = "The chance for each message, from 0 to 1.";

    private static readonly Codec<Duration?> OptionalTime = Scalars.Time.OrNull();

    public static Codec<Fault> Fault { get; } = new KindTable<Fault>("kind", "a fault")
        .Add<LatencyFault>("latency", "Messages take longer.", Latency)
        .Add<JitterFault>("jitter", "Each message takes a random time longer, and may be overtaken.", f => OnLink(f, new JitterFault(
            f.Required("max", Scalars.Time, fault => fault.Max, "The most that is added."))
        {
            Min = f.Optional("min", Scalars.Time, fault => fault.Min, default, "The least that is added."),
        }))
        .Add<LossFault>("loss", "Messages are lost.", f => OnLink(f, new LossFault(f.Required("rate", Scalars.Number, fault => fault.Rate, Rate))))
        .Add<DuplicateFault>("duplicate", "Messages arrive twice.", f => OnLink(f, new DuplicateFault(f.Required("rate", Scalars.Number, fault => fault.Rate, Rate))))
        .Add<PartitionFault>("partition", "No message passes between groups.", f => OnLink(f, new PartitionFault(
            f.Required("groups", Roster.Reference.List().List(), fault => fault.Groups, "Lists of resolvents; those in none form one more group."))))
        .Add<SlowdownFault>("slowdown", "A resolvent computes more slowly.", f => InWindow(f, new SlowdownFault(
            Victim(f), f.Required("factor", Scalars.Number, fault => fault.Factor, "How many times as long an evaluation takes."))))
        .Add<PauseFault>("pause", "A resolvent stands still and loses nothing.", f => InWindow(f, new PauseFault(Victim(f))))
        .Add<CrashFault>("crash", "A resolvent dies, and resumes from its checkpoint.", f => InWindow(f, new CrashFault(Victim(f))))
        .Add<RandomFaults>("random", "A plan of finite faults, drawn from the seed.", f => InWindow(f, new RandomFaults(
            f.Required("count", Scalars.Integer, fault => fault.Count, "How many faults to draw."))
        {
            Kinds = f.Optional("kinds", Scalars.Text.List(), fault => fault.Kinds, [], "The kinds to draw from. By default all."),
            MaxDuration = f.Optional("maxDuration", OptionalTime, fault => fault.MaxDuration, null, "The longest window. By default a quarter of this one."),
        }))
        .ToCodec().Named("fault");

    public static Codec<Recovery> Recovery { get; } = Fields<Recovery>.Describe(f => new Recovery
    {
        Policy = f.Optional("policy", Scalars.Choice<RecoveryPolicy>(), value => value.Policy, default, "What is done about lost messages."),
        Timeout = f.Optional("timeout", OptionalTime, value => value.Timeout, null, "How long to wait for one. By default it is derived."),
        Redesign = f.Optional("redesign", Scalars.Flag, value => value.Redesign, false, "Whether to switch to a faster design when delays change."),
        SwitchCost = f.Optional("switchCost", OptionalTime, value => value.SwitchCost, null, "How long a switch takes. By default one iteration."),
        CheckpointEvery = f.Optional(
            "checkpointEvery", Scalars.Integer, value => value.CheckpointEvery, new Recovery().CheckpointEvery, "The iterations between checkpoints."),
        CheckpointCost = f.Optional("checkpointCost", Scalars.Time, value => value.CheckpointCost, default, "How long it takes to write one."),
        RestoreCost = f.Optional("restoreCost", Scalars.Time, value => value.RestoreCost, default, "How long it takes to read one."),
    }).Or(Arrays.IsText, Scalars.Choice<RecoveryPolicy>().As(policy => new Recovery { Policy = policy }, value => value.Policy));

    private static LatencyFault Latency(Fields<LatencyFault> f)
    {
        var add = f.Optional("add", OptionalTime, fault => fault.Add == default && fault.Factor != 1 ? null : fault.Add, null, "The time added.");
        var factor = f.Optional("factor", Scalars.Number.OrNull(), fault => fault.Factor == 1 ? null : fault.Factor, null, "A factor on the latency.");
        f.Build(_ => add is not null || factor is not null ? true : throw new InputException("", "the fault changes nothing", "Give \"add\" or \"factor\""));
        return OnLink(f, new LatencyFault { Add = add ?? default, Factor = factor ?? 1 });
    }

    private static int Victim<T>(Fields<T> f)
        where T : ResolventFault => f.Required("resolvent", Roster.Reference, fault => fault.Resolvent, "The resolvent, by name or by number from 1.");

    private static T OnLink<T>(Fields<T> f, T fault)
        where T : LinkFault => InWindow(f, fault with
        {
            Between = f.Optional("between", Roster.Pair.OrNull(), value => value.Between, null, "The link's ends. By default every link."),
            OneWay = f.Optional("oneWay", Scalars.Flag, value => value.OneWay, false, "Whether only messages from the first to the second suffer."),
        });

    private static T InWindow<T>(Fields<T> f, T fault)
        where T : Fault => fault with
        {
            Name = f.Optional("name", Scalars.Name.OrNone(), value => value.Name, null, "What results call the fault."),
            From = f.Optional("from", Scalars.Time, value => value.From, default, "When the window opens."),
            Until = f.Optional("until", OptionalTime, value => value.Until, null, "When it closes. By default never."),
            Every = f.Optional("every", OptionalTime, value => value.Every, null, "The period with which it repeats."),
            Times = f.Optional("times", Scalars.Integer.OrNull(), value => value.Times, null, "How many windows there are. By default no end."),
            AtIteration = f.Optional("atIteration", Scalars.Long.OrNull(), value => value.AtIteration, null, "Counts the window from the start of this iteration."),
        };
}
