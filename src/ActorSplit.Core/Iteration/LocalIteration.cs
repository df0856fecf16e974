using System.Numerics.Tensors;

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
    private readonly double[][] _sources;
    private readonly double[] _input;

    /// <param name="recipe">The resolvent's share of the splitting.</param>
    /// <param name="state">What <see cref="CopyState()"/> gave, or v alone. It is copied.</param>
    public LocalIteration(Recipe recipe, double[][] state)
    {
        _recipe = recipe;
        _input = new double[state[0].Length];
        _state = Copy(
            recipe.Lift is null || state.Length > 1 ? state : [state[0], state[0], .. recipe.Updates.Select(_ => _input)]);
        _sources = new double[recipe.Updates.Append(recipe.Input).Max(row => row.Weights.Length)][];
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
    public Mishap? Evaluate(long iteration, double[][] inputs, double[] x, SumCache sums, bool needsDual = true)
    {
        var input = needsDual ? _input : _recipe.Input.Weights is [1] ? _state[0] : sums.Scratch(x.Length);
        if (input != _state[0])
            Form(_recipe.Input, _state[0], input, iteration, inputs, sums);
        string cause;
        try
        {
            _recipe.Operator.Resolve(input, _recipe.Scale, x);
            if (TensorPrimitives.IsFiniteAll<double>(x))
                return null;
            cause = x.Any(double.IsNaN) ? "returned NaN" : "returned an infinite value";
        }
        catch (Exception exception)
        {
            cause = $"threw {exception.GetType().Name}: {exception.Message.TrimEnd('.')}";
        }

        return new Mishap(iteration, cause, BlewUp: !input.All(entry => Math.Abs(entry) < Enormous));
    }

    /// <summary>Moves on to the next iteration, given all x_j of this one.</summary>
    public void Update(long iteration, double[][] inputs, SumCache sums)
    {
        var first = _recipe.Lift is null ? 0 : 2;
        for (var row = 0; row < _recipe.Updates.Length; row++)
            Form(_recipe.Updates[row], _state[first + row], _state[first + row], iteration, inputs, sums);
        if (_recipe.Lift is { } lift)
            WeightedSum.Into(_state[0], _state.AsSpan(1), lift);
    }

    /// <summary>Writes the element of A_i(x) that the last evaluation found.</summary>
    public void WriteDual(double[] x, double[] dual)
    {
        TensorPrimitives.Subtract<double>(_input, x, dual);
        TensorPrimitives.Divide<double>(dual, _recipe.Scale, dual);
    }

    private static double[][] Copy(double[][] rows) => Array.ConvertAll(rows, row => row.ToArray());

    private void Form(Row row, double[] lead, double[] result, long iteration, double[][] inputs, SumCache sums)
    {
        var count = 0;
        _sources[count++] = lead;
        foreach (var slot in row.Slots)
            _sources[count++] = inputs[slot];
        foreach (var sum in row.Sums)
            _sources[count++] = sums.ValueOf(sum, iteration, inputs);
        WeightedSum.Into(result, _sources.AsSpan(0, count), row.Weights);
    }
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
