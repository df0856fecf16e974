using ActorSplit.Experiments;
using static ActorSplit.Cli.Figures;

namespace ActorSplit.Cli;

/// <summary>Shows a sweep to a person.</summary>
internal static class SweepView
{
    private const int MostCells = 50;

    public static void Show(Screen screen, SweepResult sweep, bool canResume)
    {
        screen.Lead(sweep.Name, sweep.Summary, !sweep.Interrupted && sweep.Overall.Succeeded == sweep.Overall.Runs);
        var cells = sweep.Cells.Take(MostCells).ToList();
        var rows = cells.Select(cell => Row(cell.Values, cell.Statistics));
        if (sweep.Cells.Length > 1)
            rows = rows.Append(Row(sweep.Fields.Select(_ => "all"), sweep.Overall));
        screen.Table(
            [.. sweep.Fields, "met goal", "mean time", "95% interval", "min", "median", "p95", "max", "median iterations"],
            sweep.Fields.Length,
            rows);
        if (sweep.Cells.Length > MostCells)
            screen.Paragraph($"These are the first {MostCells} of {Count(sweep.Cells.Length)} cells; --json lists them all.");
        if (cells.Where(cell => cell.SkipReason is not null).ToList() is [_, ..] skipped)
            screen.Columns("Skipped", skipped.Select(cell => new[] { string.Join(", ", cell.Values), cell.SkipReason! }));

        screen.Warnings(sweep.Warnings);
        if (sweep.Worst is { } worst)
        {
            screen.Paragraph(
                Invariant($"The worst run is seed {worst.Seed}: {Word(worst.Status)} at {worst.Time}. To replay it:"));
            screen.Paragraph($"  {sweep.ReplayCommand}");
        }

        if (sweep.Interrupted)
            screen.Paragraph(canResume ? "Give the same command again to resume." : "With --out, a sweep can be resumed.");
    }

    private static string[] Row(IEnumerable<string> values, SweepStatistics statistics)
    {
        var time = statistics.Time;
        return
        [
            .. values, $"{Count(statistics.Succeeded)} of {Count(statistics.Runs)}", Time(time?.Mean),
            time?.MeanInterval is var (low, high) ? $"± {Time((high - low) / 2)}" : None,
            Time(time?.Min), Time(time?.P50), Time(time?.P95), Time(time?.Max),
            statistics.Iterations is { } iterations ? Invariant($"{iterations.P50:#,0.#}") : None,
        ];
    }
}
