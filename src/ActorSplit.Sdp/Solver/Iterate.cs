using ActorSplit.Sdp.Dense;

namespace ActorSplit.Sdp.Solver;

/// <summary>How near an iterate is to a solution. The gap and residuals are relative.</summary>
internal readonly record struct Progress(
    double Objective, double DualObjective, double Complementarity, double PrimalResidual, double DualResidual)
{
    /// <summary>What the gap is relative to.</summary>
    public double ObjectiveScale => 1 + Math.Abs(Objective) + Math.Abs(DualObjective);

    public double Gap => Math.Max(Math.Abs(Objective - DualObjective), Complementarity) / ObjectiveScale;

    public double Error => Math.Max(Gap, Math.Max(PrimalResidual, DualResidual));
}

/// <summary>
/// The current point of a solve: where it starts, how good it is, and whether it proves that there is no solution.
/// </summary>
internal sealed class Iterate
{
    /// <summary>A ray counts as proof when any solution would be 1 / this times as large as the data suggests.</summary>
    private const double RayTolerance = 1e-8;

    private readonly double[] _origin, _adjoint, _reduced, _coefficientNorms;
    private readonly double _costNorm, _constantNorm, _multiplierScale;
    private double _rayObjective;

    public Iterate(SdpProblem problem, double? startScale)
    {
        var count = problem.VariableCount;
        Costs = [.. problem.Costs];
        Equalities = new EqualityBasis(problem.Equalities, count);
        Cones = [.. problem.Blocks.Select(ConeOf), new LinearCone([.. problem.Inequalities])];
        (_origin, Variables) = (Equalities.ParticularSolution(), Equalities.ParticularSolution());
        (_adjoint, _reduced, _coefficientNorms) = (new double[count], new double[count], new double[count]);
        Excess = new double[count];
        _costNorm = Vectors.Norm(Costs);
        foreach (var cone in Cones)
        {
            Degree += cone.Degree;
            _constantNorm = double.Hypot(_constantNorm, Start(cone, startScale));
        }

        for (var i = 0; i < count; i++)
        {
            _coefficientNorms[i] = _coefficientNorms[i] > 0 ? Math.Sqrt(_coefficientNorms[i]) : 1;
            _multiplierScale = Math.Max(_multiplierScale, Math.Abs(Costs[i]) / _coefficientNorms[i]);
        }
    }

    /// <summary>The blocks in order, then the linear inequalities.</summary>
    public ICone[] Cones { get; }

    public EqualityBasis Equalities { get; }

    public int Degree { get; }

    public double[] Costs { get; }

    public double[] Variables { get; }

    /// <summary>A*(X) - c, as last measured.</summary>
    public double[] Excess { get; }

    public Progress Progress { get; private set; }

    /// <summary>What the dual residual is relative to.</summary>
    public double CostScale => 1 + _costNorm;

    public void Measure()
    {
        Array.Clear(_adjoint);
        double squaredResidual = 0, complementarity = 0, constantProduct = 0, cost = 0;
        foreach (var cone in Cones)
        {
            var measures = cone.Measure(Variables, _adjoint);
            squaredResidual += measures.SquaredResidual;
            complementarity += measures.Complementarity;
            constantProduct += measures.ConstantProduct;
            cost += measures.Cost;
        }

        _adjoint.CopyTo(Excess, 0);
        Vectors.Add(Excess, -1, Costs);
        _rayObjective = -constantProduct - Vectors.Dot(_origin, _adjoint);
        Progress = new Progress(
            Vectors.Dot(Costs, Variables) + cost, _rayObjective + Vectors.Dot(Costs, _origin) + 2 * cost, complementarity,
            Math.Sqrt(squaredResidual) / (1 + _constantNorm), Vectors.Norm(Reduced(Excess)) / CostScale);
    }

    /// <summary>The outcome, if the multipliers or the variables have grown into a ray that rules out a solution.</summary>
    public SdpOutcome? Disproof(int iterations)
    {
        if (Equalities.Contradiction is { } contradiction)
            return Ray(SdpStatus.Infeasible, iterations, new double[Costs.Length], 0, contradiction);

        var reduced = Reduced(_adjoint);
        for (var i = 0; i < reduced.Length; i++)
            reduced[i] /= _coefficientNorms[i];
        if (Vectors.Norm(reduced) * _constantNorm < RayTolerance * _rayObjective)
        {
            Vectors.Scale(reduced, -1 / _rayObjective, _adjoint);
            var multipliers = Equalities.Multipliers(reduced);
            return Ray(SdpStatus.Infeasible, iterations, new double[Costs.Length], 1 / _rayObjective, multipliers);
        }

        var descent = Vectors.Dot(Costs, _origin) - Progress.Objective;
        var violation = _constantNorm + Progress.PrimalResidual * (1 + _constantNorm);
        if (!(Math.Max(violation, RayTolerance) * _multiplierScale < RayTolerance * descent))
            return null;

        var direction = new double[Costs.Length];
        for (var i = 0; i < direction.Length; i++)
            direction[i] = (Variables[i] - _origin[i]) / descent;
        return Ray(SdpStatus.Unbounded, iterations, direction, 0, Equalities.Multipliers(new double[Costs.Length]));
    }

    private static ICone ConeOf(LmiBlock block) =>
        block.InverseTraceCost > 0 ? new InverseTraceCone(block) : new SemidefiniteCone(block);

    private SdpOutcome Ray(SdpStatus status, int iterations, double[] variables, double scale, double[] equalityMultipliers)
    {
        var multipliers = Array.ConvertAll(Cones, cone => cone.Multiplier.Times(scale));
        var objective = status == SdpStatus.Infeasible ? double.PositiveInfinity : double.NegativeInfinity;
        return new Snapshot(variables, multipliers, equalityMultipliers, Progress).ToOutcome(status, iterations, objective);
    }

    private double[] Reduced(double[] gradient)
    {
        gradient.CopyTo(_reduced, 0);
        Equalities.Reduce(_reduced);
        return _reduced;
    }

    /// <summary>Starts a cone well outside where its solution is likely to be, and returns the norm of its constant.</summary>
    private double Start(ICone cone, double? startScale)
    {
        Array.Clear(_reduced);
        cone.AddSquaredNorms(_reduced);
        Vectors.Add(_coefficientNorms, 1, _reduced);
        double constantNorm = cone.NormAt(_origin), root = Math.Sqrt(cone.Degree);
        double slack = Math.Max(Math.Max(10, root), constantNorm), multiplier = Math.Max(10, root);
        for (var i = 0; i < Costs.Length; i++)
        {
            var norm = Math.Sqrt(_reduced[i]);
            slack = Math.Max(slack, norm);
            if (norm > 0)
                multiplier = Math.Max(multiplier, root * (1 + Math.Abs(Costs[i])) / (1 + norm));
        }

        cone.Start(startScale ?? slack, startScale ?? multiplier);
        return constantNorm;
    }
}
