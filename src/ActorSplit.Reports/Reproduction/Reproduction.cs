using ActorSplit.Actors;

namespace ActorSplit.Reports;

/// <summary>How much of an experiment to compute.</summary>
public enum ReproductionEffort
{
    /// <summary>Smaller sizes and fewer trials.</summary>
    Quick,

    /// <summary>The paper's sizes and trials.</summary>
    Full,
}

/// <summary>One figure of the paper, computed again.</summary>
/// <param name="Name">One of <see cref="Reproduction.Names"/>.</param>
/// <param name="Title">What it shows.</param>
/// <param name="Findings">For each of the paper's claims, whether the data confirms it, with the figures that decide.</param>
/// <param name="Files">The paths of its page, its CSV data and its SVG plots, in that order.</param>
public sealed record ReproducedFigure(string Name, string Title, ImmutableArray<string> Findings, ImmutableArray<string> Files);

/// <summary>The experiments of Bassett and Barkley, "Optimal Design of Resolvent Splitting Algorithms".</summary>
public static class Reproduction
{
    private const string All = "all";

    private static readonly (string Name, string Title, Func<Lab, Task<Outcome>> Compute)[] Figures =
    [
        ("figure3", "Timeline of the two-group cluster", ClusterTimeline.ComputeAsync),
        ("figure4", "Five-block designs under four objectives", BlockPatterns.ComputeAsync),
        ("figure5", "Timelines of block and minimum iteration time designs", UnevenTimelines.ComputeAsync),
        ("figure6", "Contraction at the step 0.5", ObjectiveContractions.AtFixedStepAsync),
        ("figure7", "Contraction at the best step", ObjectiveContractions.AtBestStepAsync),
        ("figure8", "The place of the unrestricted operator", OperatorPlacement.ComputeAsync),
        ("figure9", "Contraction by number of blocks", BlockCounts.ComputeAsync),
        ("figure10", "The ideal amount of sparsity", EdgeRemoval.ComputeAsync),
        ("figure12", "Time to a solution on uneven machines", RandomMachines.ComputeAsync),
    ];

    /// <summary>The figures, in order. The one for Figure 10 also draws Figure 11.</summary>
    public static ImmutableArray<string> Names { get; } = [.. Figures.Select(figure => figure.Name)];

    /// <summary>
    /// Computes one figure, or "all", and writes <c>NAME.html</c>, <c>NAME.csv</c> and <c>NAME*.svg</c> for each as soon as it is
    /// done. Figures 5 and 12 need the package ActorSplit.Design.Discrete.
    /// </summary>
    /// <exception cref="InputException">There is no such figure, or a file cannot be written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled; the figures that were done stay written.</exception>
    public static async Task<ImmutableArray<ReproducedFigure>> RunAsync(
        Simulator simulator, string name, string folder, ReproductionEffort effort = ReproductionEffort.Quick,
        IProgress<ProgressReport>? progress = null, CancellationToken cancellationToken = default)
    {
        // "3", "fig3" and "Figure 3" all mean figure3. Figure 11 is drawn with Figure 10.
        var number = name.ToLowerInvariant().Replace("figure", "").Replace("fig", "").TrimStart(' ', '-', '.');
        var wanted = $"figure{(number == "11" ? "10" : number)}";
        var chosen = Array.FindAll(Figures, figure => number == All || figure.Name == wanted);
        if (chosen.Length == 0)
        {
            throw new InputException(
                "reproduce", $"there is no experiment {Scenarios.Names.Quote(name)}",
                $"Use one of {string.Join(", ", Names)} or {All}");
        }

        List<ReproducedFigure> done = [];
        foreach (var (id, title, compute) in chosen)
        {
            var lab = new Lab(simulator, effort == ReproductionEffort.Full, Report, cancellationToken);
            done.Add(Write(folder, id, title, effort, await compute(lab).ConfigureAwait(false)));

            void Report(double share, string detail) =>
                progress?.Report(new ProgressReport(id, detail) { Fraction = (done.Count + share) / chosen.Length });
        }

        return [.. done];
    }

    private static ReproducedFigure Write(string folder, string name, string title, ReproductionEffort effort, Outcome outcome)
    {
        var claims = outcome.Claims.Select(claim => new[] { claim.Text, claim.Verdict, claim.Evidence });
        Section[] sections =
        [
            new("Plots", [new Paragraph(outcome.Method), .. outcome.Plots.Select(plot => plot with { Id = name + plot.Id })]),
            new("The paper's claims", Table.Of(["Claim", "Finding", "Evidence"], claims, textColumns: 3)),
        ];
        var answer = $"The {Wording.Of(effort)} setting confirms {outcome.Claims.Count(claim => claim.Holds)} "
            + $"of the {outcome.Claims.Count} claims that were checked.";
        var page = new Page($"Figure {name["figure".Length..]} of Bassett and Barkley", title, answer, sections)
        {
            FileName = $"{name}.html",
            PlotFolder = "",
        };
        var data = Path.Combine(folder, $"{name}.csv");
        ReportFolder.WriteCsv(data, outcome.Rows.Prepend([.. outcome.Columns]));
        return new ReproducedFigure(
            name, title, [.. outcome.Claims.Select(claim => $"{claim.Verdict}: {claim.Text} {claim.Evidence}")],
            [ReportFolder.WritePage(folder, page), data, .. page.Plots.Select(plot => Path.Combine(folder, page.PathOf(plot)))]);
    }
}
