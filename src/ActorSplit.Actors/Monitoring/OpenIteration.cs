namespace ActorSplit.Actors;

/// <summary>The reports of one iteration, as they come in. It keeps per-resolvent rows only for those who want them.</summary>
internal sealed class OpenIteration(int size)
{
    public int Reports { get; private set; }

    public Evaluation[]? Evaluations { get; private set; }

    public double[][]? X { get; private set; }

    public double[][]? Dual { get; private set; }

    public double[][][]? States { get; private set; }

    public double[][]? Delays { get; private set; }

    private Tally _tally;

    public void Add(in IterationReport report, int messagesSent, bool keepEvaluation)
    {
        var (_, self, start, end, _) = report.Evaluation;
        Reports++;

        // A sum of hashes does not depend on the order in which the reports come.
        var hash = KeyedRandom.Combine(
            KeyedRandom.Combine((ulong)self, BitConverter.DoubleToInt64Bits(start.Milliseconds)),
            BitConverter.DoubleToInt64Bits(end.Milliseconds));
        _tally = new Tally(
            1, Math.Max(_tally.Time, report.ClosedAt), _tally.Messages + messagesSent,
            _tally.Substitutions + report.Substitutions, _tally.Hash + hash);

        if (keepEvaluation)
            (Evaluations ??= new Evaluation[size])[self] = report.Evaluation;
        if (report.Delays is { } delays)
            (Delays ??= new double[size][])[self] = delays;
        if (report.Snapshot is not var (x, dual, state))
            return;
        (X ??= new double[size][])[self] = x;
        (Dual ??= new double[size][])[self] = dual;
        if (state is not null)
            (States ??= new double[size][][])[self] = state;
    }

    public Tally AddedTo(Tally before) => new(
        before.Iterations + 1,
        Math.Max(before.Time, _tally.Time),
        before.Messages + _tally.Messages,
        before.Substitutions + _tally.Substitutions,
        KeyedRandom.Combine(before.Hash, (long)_tally.Hash));

    /// <summary>Readies it for another iteration. The vectors pass to whoever took them.</summary>
    public void Reset() => (Reports, _tally, X, Dual, States) = (0, default, null, null, null);
}
