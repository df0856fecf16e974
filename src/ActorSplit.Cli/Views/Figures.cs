namespace ActorSplit.Cli;

/// <summary>Numbers and lists, short enough for a line.</summary>
internal static class Figures
{
    public const string None = "-";

    private const int MostListed = 14;

    public static string Number(double value) => Invariant($"{value + 0.0:g6}");

    public static string Small(double value) => Invariant($"{value:g2}");

    public static string Count(long value) => Invariant($"{value:N0}");

    public static string Time(double? milliseconds) => milliseconds is { } time ? new Duration(time).ToString() : None;

    public static string Word(Enum value) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    /// <summary>A contraction, with enough digits that one just below 1 does not read as 1.</summary>
    public static string Tau(double tau) =>
        tau is > 0.9999 and < 1 ? Invariant($"{tau:0.#########}") : Invariant($"{tau:0.#####}");

    public static string List<T>(IReadOnlyCollection<T> items, Func<T, string> show, string separator = ", ") =>
        string.Join(separator, items.Take(MostListed).Select(show))
        + (items.Count > MostListed ? $"{separator}... ({Count(items.Count)} in all)" : "");

    /// <summary>A vector to the precision of its largest entry, so that the solver's noise reads as 0.</summary>
    public static string Vector(IReadOnlyCollection<double> vector)
    {
        var largest = vector.Max(Math.Abs);
        return $"[{List(vector, entry => Number(Math.Abs(entry) < 1e-7 * largest ? 0 : entry))}]";
    }

    public static string Cycle(Scenario scenario, IReadOnlyList<int> cycle) =>
        cycle is [var alone]
            ? $"{scenario.Describe(alone)} alone"
            : $"{List(cycle, scenario.NameOf, " → ")} → {scenario.NameOf(cycle[0])}";
}
