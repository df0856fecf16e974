namespace ActorSplit.Actors;

/// <summary>A stretch of a run under one design, begun by new actors from a state that all share an iteration of.</summary>
internal sealed class Epoch
{
    private readonly Lazy<TimingAnalysis> _timing;
    private readonly int[] _replayDepths;

    /// <param name="plan">The run.</param>
    /// <param name="design">The design in force.</param>
    /// <param name="tuning">Its step and scale.</param>
    /// <param name="states">Each resolvent's state; null for the scenario's own start.</param>
    public Epoch(RunPlan plan, SplittingDesign design, Tuning tuning, double[][][]? states = null)
    {
        (Plan, Design, Tuning, Wirings) = (plan, design, tuning, Wiring.Of(design));
        _timing = new Lazy<TimingAnalysis>(() => TimingAnalysis.Of(plan.Scenario, design));
        _replayDepths = new int[design.Size];
        if (!plan.HasVectors)
            return;
        Recipes = Splitting.RecipesOf(plan.Scenario, design, Wirings, tuning);
        States = states ?? [.. Splitting.FirstV(plan.Scenario, design, Wirings, tuning.Scale).Select(v => new[] { v })];
    }

    public RunPlan Plan { get; }

    public SplittingDesign Design { get; }

    public Tuning Tuning { get; }

    public Wiring[] Wirings { get; }

    public Recipe[]? Recipes { get; }

    public double[][][]? States { get; }

    /// <summary>Tells this epoch's reports from stragglers of the one before.</summary>
    public int Number { get; init; }

    public long FirstIteration { get; init; }

    public double StartTime { get; init; }

    public TimingAnalysis Timing => _timing.Value;

    /// <summary>How long the stale policy waits. By default no wait of the clean schedule comes near it.</summary>
    public double Patience => Plan.Recovery.Timeout?.Milliseconds
        ?? Math.Max(1, 2 * Math.Max(Timing.FirstIterationTime.Milliseconds, Timing.CycleTime.Milliseconds));

    /// <summary>
    /// How many iterations back a resolvent keeps its outputs. When it begins iteration k, one that is d edges of W away has
    /// finished k - d, and that one's checkpoint is less than an interval older. So buffers are bounded whatever is lost.
    /// </summary>
    public int ReplayDepthOf(int resolvent)
    {
        if (_replayDepths[resolvent] == 0)
        {
            var (inputs, receivers) = Wirings[resolvent];
            var hops = inputs.Count(input => input.W != 0) == receivers.Length ? null : Hops.AlongW(Design).From(resolvent);
            var farthest = hops is null ? 1 : receivers.Max(receiver => hops[receiver]);
            _replayDepths[resolvent] = (int)Math.Min(int.MaxValue, farthest + (long)Plan.Recovery.CheckpointEvery);
        }

        return _replayDepths[resolvent];
    }
}
