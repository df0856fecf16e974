namespace ActorSplit.Cli;

/// <summary>Draws the first iterations, one line to a resolvent.</summary>
internal static class TimelineView
{
    public const int Iterations = 4;

    private const int Width = 64;
    private const int MostRows = 16;

    public static void Show(Screen screen, Scenario scenario, IEnumerable<Evaluation> evaluations)
    {
        var rows = Math.Min(scenario.Resolvents.Length, MostRows);
        var shown = evaluations.Where(evaluation => evaluation.Iteration < Iterations && evaluation.Resolvent < rows).ToList();
        var end = shown.Select(evaluation => evaluation.End.Milliseconds).DefaultIfEmpty().Max();
        if (!(end > 0 && double.IsFinite(end)))
            return;

        var lines = Enumerable.Range(0, rows).Select(_ => Enumerable.Repeat('·', Width).ToArray()).ToArray();
        foreach (var evaluation in shown)
        {
            var first = Math.Min(ColumnOf(evaluation.Start), Width - 1);
            var length = Math.Max(1, ColumnOf(evaluation.End) - first);
            lines[evaluation.Resolvent].AsSpan(first, length).Fill(evaluation.Iteration % 2 == 0 ? '█' : '▒');
        }

        var count = shown.Max(evaluation => evaluation.Iteration) + 1;
        var some =
            rows < scenario.Resolvents.Length ? $", for {rows} of {Figures.Count(scenario.Resolvents.Length)} resolvents" : "";
        screen.Columns(
            $"Timeline of {(count == 1 ? "iteration 1" : $"iterations 1 to {count}")}{some} (█ odd, ▒ even, · waiting)",
            lines.Select((line, resolvent) => new[] { scenario.NameOf(resolvent), new string(line) })
                .Append(["", "0" + Figures.Time(end).PadLeft(Width - 1)]));

        int ColumnOf(Duration time) => (int)Math.Round(time.Milliseconds / end * Width);
    }
}
