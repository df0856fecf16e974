namespace ActorSplit.Design.Spectral;

/// <summary>The objectives of Section 5.1: how each is posed to the solver, and its value.</summary>
internal static class Objectives
{
    /// <summary>Whether a greater W is never worse, so that W = Z is best wherever it is allowed.</summary>
    public static bool PrefersGreaterW(SdpSpec spec) => spec.Objective != SpectralObjective.MinSlem && !spec.IsCustom;

    /// <summary>Whether scaling Z and W up is never worse, so that the diagonal is 2 + epsilon.</summary>
    public static bool PrefersGreaterDiagonal(SdpSpec spec) =>
        spec.Objective is SpectralObjective.MinResistance or SpectralObjective.MaxFiedler && !spec.IsCustom;

    /// <summary>
    /// The request that is solved in place of one that leaves the choice wide open, and that shares its optimum.
    /// </summary>
    public static SdpSpec BreakTies(SdpSpec spec, Layout layout)
    {
        if (layout.IsTied)
        {
            var objective = spec.Objective == SpectralObjective.MinDifference ? SpectralObjective.MinResistance : spec.Objective;
            return spec with { Objective = objective, ZWeight = 0, WWeight = 1 };
        }

        return spec is { ZWeight: 0, WWeight: 0, HasOwnObjective: false } ? spec with { ZWeight = 1, WWeight = 1 } : spec;
    }

    /// <summary>Adds the objective, and (13c) for a floor under W's Fiedler value.</summary>
    public static void Pose(DesignProgram program, SdpSpec spec, double? floor)
    {
        var scale = ScaleOf(spec, program.Layout.Groups);
        double ofZ = scale * spec.ZWeight, ofW = scale * spec.WWeight;
        if (spec.Objective != SpectralObjective.MinDifference)
        {
            AddTerm(program, spec, new Pencil(OfZ: 1), ofZ, null);
            AddTerm(program, spec, new Pencil(OfW: 1), ofW, floor);
        }
        else if (CountsDifference(spec))
        {
            program.RequireSemidefinite(new Pencil(OfZ: -1, OfW: 1, OfVariable: 1, Variable: program.Problem.AddVariable(scale)));
        }

        var isFloorPosed = spec.Objective == SpectralObjective.MaxFiedler && ofW > 0;
        if (floor is { } least && !isFloorPosed)
            program.RequireSemidefinite(new Pencil(OfW: 1, Constant: -least));
        if (spec.IsCustom)
            new CustomTerms(program).Pose(spec, scale);
    }

    /// <summary>
    /// The value as results report it: Fiedler values, which are maximised, count positive and the user's costs negative.
    /// </summary>
    public static double ValueOf(SdpSpec spec, Weighting weighting, SplittingDesign design)
    {
        var own = spec.HasOwnObjective ? CustomTerms.CostOf(spec, design) : 0;
        if (spec.Objective == SpectralObjective.MinDifference)
            return own + (CountsDifference(spec) ? Math.Max(weighting.SpectrumOfDifference[^1], 0) : 0);

        var spectral =
            (spec.ZWeight * Measure(spec, weighting.SpectrumOfZ)) + (spec.WWeight * Measure(spec, weighting.SpectrumOfW));
        return spec.Objective == SpectralObjective.MaxFiedler ? spectral - own : spectral + own;
    }

    private static bool CountsDifference(SdpSpec spec) => spec is not { ZWeight: 0, WWeight: 0, HasOwnObjective: true };

    private static double Measure(SdpSpec spec, double[] spectrum) => spec.Objective switch
    {
        SpectralObjective.MaxFiedler => spectrum[0],
        SpectralObjective.MinSlem => Math.Max(1 - (spectrum[0] / (2 + spec.Epsilon)), (spectrum[^1] / (2 + spec.Epsilon)) - 1),
        _ => spectrum.Sum(eigenvalue => 1 / eigenvalue) / (spectrum.Length + 1),
    };

    /// <summary>The factor on the whole objective that makes the solver's multipliers about 1, where it starts them.</summary>
    private static double ScaleOf(SdpSpec spec, Groups groups)
    {
        var spectral = spec.Objective == SpectralObjective.MinDifference ? 1 : Math.Max(spec.ZWeight, spec.WWeight);
        var largest = spec.HasOwnObjective ? Math.Max(spectral, CustomTerms.LargestCost(spec)) : spectral;
        return groups.Count / (largest > 1e-300 ? largest : 1);
    }

    private static void AddTerm(DesignProgram program, SdpSpec spec, Pencil matrix, double cost, double? floor)
    {
        if (cost == 0)
            return;

        switch (spec.Objective)
        {
            case SpectralObjective.MaxFiedler:
                var fiedler = program.Problem.AddVariable(-cost);
                program.RequireSemidefinite(matrix with { OfVariable = -1, Variable = fiedler });
                if (floor is { } least)
                    program.Problem.AddInequality([(fiedler, 1)], least);
                break;
            case SpectralObjective.MinSlem:
                var (slem, centre) = (program.Problem.AddVariable(cost), 2 + spec.Epsilon);
                program.RequireSemidefinite(new Pencil(matrix.OfZ, matrix.OfW, -centre, centre, slem));
                program.RequireSemidefinite(new Pencil(-matrix.OfZ, -matrix.OfW, centre, centre, slem));
                break;
            default:
                program.AddResistance(matrix, cost / program.Layout.Groups.Resolvents);
                break;
        }
    }
}
