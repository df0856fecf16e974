namespace ActorSplit.Actors;

/// <summary>
/// One resolvent's arithmetic, done at once or, with a crew, on any core between the start and the end of its compute time. So
/// evaluations that overlap in simulated time overlap in real time too. The bits are the same either way.
/// </summary>
internal sealed class Evaluator(LocalIteration local, int slots, Workspace space, Crew? crew)
{
    // An update that nobody looks at waits for the next evaluation, which then finds v in its core's cache.
    private readonly double[][] _updateInputs = crew is null ? [] : new double[slots + 1][];
    private readonly List<Output> _borrowed = [];
    private bool _isUpdateDue;

    private (long Iteration, double[][] Inputs, double[] X, bool IsObserved) _evaluation;
    private Mishap? _mishap;
    private int _partsLeft;

    /// <summary>The state, which is current after an update that was asked for at once.</summary>
    public LocalIteration Local => local;

    public bool IsDone => Volatile.Read(ref _partsLeft) == 0;

    public void Begin(long iteration, double[][] inputs, double[] x, bool isObserved)
    {
        (_evaluation, _mishap, _partsLeft) = ((iteration, inputs, x, isObserved), null, crew?.Parts ?? 1);
        if (crew is null)
            Work(space);
        else
            crew.Add(this);
    }

    public void Work(Workspace spaceOfThisThread)
    {
        var (iteration, inputs, x, isObserved) = _evaluation;
        if (_isUpdateDue)
            local.Update(iteration - 1, _updateInputs, spaceOfThisThread);
        if (local.Evaluate(iteration, inputs, x, spaceOfThisThread, needsDual: isObserved) is { } mishap)
            _mishap = mishap;
        Interlocked.Decrement(ref _partsLeft);
    }

    /// <summary>Waits for x, and says why there is none if the evaluation went wrong.</summary>
    public Mishap? End()
    {
        crew?.WorkUntilDone(this);
        _isUpdateDue = false;
        foreach (var output in _borrowed)
            output.Release();
        _borrowed.Clear();
        return _mishap;
    }

    public void Update(long iteration, Round round, Output own, bool atOnce)
    {
        round.Vectors[^1] = own.X!;
        if (atOnce || crew is null)
        {
            local.Update(iteration, round.Vectors, space);
            return;
        }

        _isUpdateDue = true;
        round.Vectors.CopyTo(_updateInputs, 0);
        foreach (var output in round.Borrowed)
            Borrow(output!);
        Borrow(own);
    }

    private void Borrow(Output output)
    {
        output.Lend(1);
        _borrowed.Add(output);
    }
}
