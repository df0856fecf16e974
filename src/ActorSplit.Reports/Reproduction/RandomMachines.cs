using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Reports;

/// <summary>Figure 12: block designs against the MILP's, on machines and links of random speed.</summary>
internal static class RandomMachines
{
    private static readonly int[] Sizes = [6, 7, 8, 9];

    public static async Task<Outcome> ComputeAsync(Lab lab)
    {
        var count = lab.IsFull ? 40 : 5;
        var cases = Sizes.SelectMany(_ => Enumerable.Range(1, count), (size, number) => (Size: size, Number: number));
        var trials = await lab.EachAsync(cases, one => $"n = {one.Size}, trial {one.Number}", async one =>
        {
            var (compute, latency) = Draw(one.Size, new Random((1000 * one.Size) + one.Number));
            var (blocks, milp) = await CompareAsync(lab, compute, latency).ConfigureAwait(false);
            return new Trial(one.Size, one.Number, blocks, milp);
        }).ConfigureAwait(false);

        var bySize = trials.ToLookup(trial => trial.Size);
        Claim[] claims =
        [
            Claim.ForAll(
                "For even n the two-block design stays competitive, within 10% on average.", [6, 8],
                size => Ratio(size) > 1 / 1.1, Figures),
            Claim.ForAll(
                "For odd n the MILP's design is consistently faster, in at least 9 trials of 10.", [7, 9],
                size => Wins(size) >= 0.9 * count, Figures),
        ];
        Layer[] layers =
            [Dots(0, "Block design", trial => trial.Blocks), Dots(1, "Least iteration time (MILP)", trial => trial.Milp)];
        var x = Axis.Columns("Resolvents n (count)", [.. Sizes.Select(size => $"{size}")]);
        var y = new Axis("Total time (ms)") { From = 0 };
        return new Outcome(
            $"Class 2 at the best step, in {count} seeded trials of our own for each n. "
                + "Compute times are uniform in [1, 11] ms and latencies in [0.5, 2] ms, "
                + "as in the authors' results; their text swaps the two ranges.",
            [new Plot("", "Time to a contraction of 0.01", x, y, layers) { IsWide = true, Height = 380 }],
            ["n", "trial", "blockCycleTime", "blockTau", "blockTotal", "milpCycleTime", "milpTau", "milpTotal", "milpIsOptimal"],
            trials.Select(trial => (object?[])
            [
                trial.Size, trial.Number, .. Cells(trial.Blocks), .. Cells(trial.Milp),
                trial.Milp.Design.Status == DesignStatus.Optimal
            ]),
            claims);

        double Ratio(int size) => Math.Exp(bySize[size].Average(trial => Math.Log(Total(trial.Milp) / Total(trial.Blocks))));

        int Wins(int size) => bySize[size].Count(trial => Total(trial.Milp) < Total(trial.Blocks) * (1 - 1e-9));

        string Figures(int size) =>
            $"the MILP's design wins {Wins(size)} of {count} trials "
            + Invariant($"and takes {Ratio(size):0.00} of the time, as a geometric mean");

        Curve Dots(int index, string name, Func<Trial, Analysis> design)
        {
            var points = trials.Select(trial => new Point(
                trial.Size - Sizes[0] - 0.3 + (0.35 * index) + (0.25 * trial.Number / count), Total(design(trial)),
                $"n = {trial.Size}, trial {trial.Number}\n{Words.Time(design(trial).TimeToTarget)}"));
            return Palette.Series(index, name, points) with { Width = 0 };
        }
    }

    /// <summary>Analyses one instance with the paper's two designs.</summary>
    public static async Task<(Analysis Blocks, Analysis Milp)> CompareAsync(Lab lab, double[] compute, Matrix<double> latency)
    {
        var (size, half) = (compute.Length, compute.Length / 2);
        var blocks = new SdpSpec { BlockSizes = size % 2 == 0 ? [half, half] : [half, half, 1] };
        var scenario = Lab.Problem(blocks, compute, unrestricted: size - 1) with { Network = Network.FromMatrix(latency) };
        return (
            await lab.AnalyzeAsync(scenario).ConfigureAwait(false),
            await lab.AnalyzeAsync(scenario with { Design = new MinIterationTimeSpec { MinWDegree = half } })
                .ConfigureAwait(false));
    }

    private static double Total(Analysis analysis) => analysis.TimeToTarget?.Milliseconds ?? double.PositiveInfinity;

    private static object?[] Cells(Analysis analysis) =>
        [analysis.Timing.CycleTime.Milliseconds, analysis.Tuning.Contraction?.Tau, Total(analysis)];

    private static (double[] Compute, Matrix<double> Latency) Draw(int size, Random random)
    {
        var upper = Matrix<double>.Build.Dense(size, size, (_, _) => 0.5 + (1.5 * random.NextDouble())).StrictlyUpperTriangle();
        return ([.. Enumerable.Range(0, size).Select(_ => 1 + (10 * random.NextDouble()))], upper + upper.Transpose());
    }

    private sealed record Trial(int Size, int Number, Analysis Blocks, Analysis Milp);
}
