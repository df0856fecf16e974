using System.Collections.Concurrent;

namespace ActorSplit;

/// <summary>
/// One resolvent's state and arithmetic. The serial iteration and the actors both run on it, which is why their bits agree.
/// In <c>inputs</c>, each slot holds that sender's x and one more holds the resolvent's own.
/// </summary>
internal sealed class LocalIteration
{
    /// <summary>Past this, an overflow inside an operator is the iteration's fault, not the operator's.</summary>
    private const double Enormous = 1e150;

    private readonly Recipe _recipe;
    private readonly double[][] _state;
    private readonly double[] _input;
    private readonly ConcurrentDictionary<Range, IOperator> _parts = new(concurrencyLevel: 1, capacity: 1);

    /// <param name="recipe">The resolvent's share of the splitting.</param>
    /// <param name="state">What <see cref="CopyState()"/> gave, or v alone. It is copied.</param>
    public LocalIteration(Recipe recipe, double[][] state)
    {
        _recipe = recipe;
        _input = new double[state[0].Length];
        _state = Copy(
            recipe.Lift is null || state.Length > 1 ? state : [state[0], state[0], .. recipe.Updates.Select(_ => _input)]);
    }

    /// <summary>v and, under a lifting, the v that it started from and then each z_r.</summary>
    public double[][] CopyState() => Copy(_state);

    /// <summary>The same, into vectors that the caller has to spare.</summary>
    public double[][] CopyState(Func<double[]> spare)
    {
        var copy = new double[_state.Length][];
        for (var row = 0; row < copy.Length; row++)
            _state[row].CopyTo(copy[row] = spare(), 0);
        return copy;
    }

    /// <summary>Evaluates the resolvent into <paramref name="x"/>, and says why not if that went wrong.</summary>
    /// <remarks>
    /// The input is kept only if the dual will be asked for. Otherwise it goes through a vector that stays in cache.
    /// </remarks>
    public Mishap? Evaluate(long iteration, double[][] inputs, double[] x, Workspace space, bool needsDual = true)
    {
        var input = needsDual ? _input : _recipe.Input.Weights is [1] ? _state[0] : space.Scratch(x.Length);
        if (input != _state[0])
            space.Form(_recipe.Input, _state[0], input, iteration, inputs);
        var part = space.Part ?? Range.All;
        string cause;
        try
        {
            var own = space.Part is null ? _recipe.Operator : _parts.GetOrAdd(part, OperatorCatalog.Restrict, _recipe.Operator);
            own.Resolve(input.AsSpan(part), _recipe.Scale, x.AsSpan(part));
            if (SpanMath.AreAllFinite(x.AsSpan(part)))
                return null;
            cause = x[part].Any(double.IsNaN) ? "returned NaN" : "returned an infinite value";
        }
        catch (Exception exception)
        {
            cause = $"threw {exception.GetType().Name}: {exception.Message.TrimEnd('.')}";
        }

        return new Mishap(iteration, cause, BlewUp: !input[part].All(entry => Math.Abs(entry) < Enormous));
    }

    /// <summary>Moves on to the next iteration, given all x_j of this one.</summary>
    public void Update(long iteration, double[][] inputs, Workspace space)
    {
        var first = _recipe.Lift is null ? 0 : 2;
        for (var row = 0; row < _recipe.Updates.Length; row++)
            space.Form(_recipe.Updates[row], _state[first + row], _state[first + row], iteration, inputs);
        if (_recipe.Lift is { } lift)
            WeightedSum.Into(_state[0], _state.AsSpan(1), lift, space.Part);
    }

    /// <summary>Writes the element of A_i(x) that the last evaluation found.</summary>
    public void WriteDual(double[] x, double[] dual)
    {
        SpanMath.Combine(1, _input, -1, x, dual);
        SpanMath.Combine(1 / _recipe.Scale, dual, 0, dual);
    }

    private static double[][] Copy(double[][] rows) => Array.ConvertAll(rows, row => row.ToArray());
}

/// <summary>An evaluation that gave no finite x.</summary>
/// <param name="Iteration">When, from 0.</param>
/// <param name="Cause">What the operator did, such as "returned NaN".</param>
/// <param name="BlewUp">Whether its input was already out of range.</param>
internal sealed record Mishap(long Iteration, string Cause, bool BlewUp)
{
    public RunStatus Status => BlewUp ? RunStatus.Diverged : RunStatus.Failed;

    public string Describe(string resolvent) => $"the operator of {resolvent} {Cause} in iteration {Iteration + 1}";
}
