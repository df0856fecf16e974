namespace ActorSplit;

/// <summary>All resolvents of a splitting, advanced one whole iteration at a time.</summary>
internal sealed class SerialLoop
{
    private readonly SplittingDesign _design;
    private readonly LocalIteration[] _resolvents;
    private readonly double[][][] _inputs;
    private readonly Workspace _workspace = new();

    public SerialLoop(Scenario scenario, SplittingDesign design, Tuning tuning)
    {
        var wirings = Wiring.Of(design);
        var v = Splitting.FirstV(scenario, design, wirings, tuning.Scale);
        _design = design;
        _resolvents = [.. Splitting.RecipesOf(scenario, design, wirings, tuning).Zip(
            v, (recipe, own) => new LocalIteration(recipe, [own]))];
        X = Array.ConvertAll(v, own => new double[own.Length]);
        _inputs = [.. wirings.Select((wiring, self) => wiring.Inputs.Select(input => X[input.Sender]).Append(X[self]).ToArray())];
    }

    public long Iterations { get; private set; }

    /// <summary>The x_i of the last iteration. The next one overwrites them.</summary>
    public double[][] X { get; }

    /// <summary>Runs one iteration, and returns the evaluation that went wrong, if any.</summary>
    public (int Resolvent, Mishap Mishap)? Advance()
    {
        foreach (var self in _design.Order)
        {
            if (_resolvents[self].Evaluate(Iterations, _inputs[self], X[self], _workspace) is { } mishap)
                return (self, mishap);
        }

        for (var self = 0; self < X.Length; self++)
            _resolvents[self].Update(Iterations, _inputs[self], _workspace);
        Iterations++;
        return null;
    }

    public double[][] Dual()
    {
        var dual = Array.ConvertAll(X, x => new double[x.Length]);
        for (var self = 0; self < X.Length; self++)
            _resolvents[self].WriteDual(X[self], dual[self]);
        return dual;
    }
}
