namespace ActorSplit.Reports;

/// <summary>What an experiment computed.</summary>
/// <param name="Method">Its inputs, and which of them are our choice.</param>
/// <param name="Plots">Their ids are what follows the figure's name, such as "a".</param>
/// <param name="Columns">The header of its data.</param>
/// <param name="Rows">The data.</param>
/// <param name="Claims">What the paper says of the figure, judged on this data.</param>
internal sealed record Outcome(
    string Method, IReadOnlyList<Plot> Plots, string[] Columns, IEnumerable<object?[]> Rows, IReadOnlyList<Claim> Claims)
{
    /// <summary>The letter of a figure's panel.</summary>
    public static string Panel(int index) => $"{(char)('a' + index)}";
}

internal sealed record Claim(string Text, bool Holds, string Evidence)
{
    public string Verdict => Holds ? "Confirmed" : "Not confirmed";

    /// <summary>
    /// A claim about every one of some sizes, with the figures at the first size where it fails, or else at the last.
    /// </summary>
    public static Claim ForAll(string text, IEnumerable<int> sizes, Func<int, bool> holds, Func<int, string> figures)
    {
        var all = sizes.ToList();
        var failures = all.FindAll(size => !holds(size));
        return failures.Count == 0
            ? new Claim(text, true, $"Checked at n = {string.Join(", ", all)}. At n = {all[^1]}: {figures(all[^1])}.")
            : new Claim(
                text, false, $"It fails at n = {string.Join(", ", failures)}. At n = {failures[0]}: {figures(failures[0])}.");
    }
}
