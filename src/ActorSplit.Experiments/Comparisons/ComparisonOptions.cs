using System.Globalization;
using ActorSplit.Scenarios;

namespace ActorSplit.Experiments;

/// <summary>How a comparison is made.</summary>
public sealed record ComparisonOptions
{
    /// <summary>
    /// The wall time for each discrete search that the scenario does not itself list. Null leaves out those that a time limit
    /// would cut short, so that the comparison is the same on every machine.
    /// </summary>
    public TimeSpan? SearchTime { get; init; }

    /// <summary>Whether each run keeps its first events, which a report draws.</summary>
    public bool RecordTraces { get; init; }

    /// <summary>Reads a search time as a scenario spells one: milliseconds, or a number with a unit, such as <c>5s</c>.</summary>
    /// <exception cref="InputException">The text is not a positive time.</exception>
    public static TimeSpan ParseSearchTime(string text) =>
        double.TryParse(TimeUnits.Split(text, out var unit), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && TimeUnits.ToMilliseconds(number, unit) is > 0 and < int.MaxValue and var milliseconds
            ? TimeSpan.FromMilliseconds(milliseconds)
            : throw new InputException("--search", $"{Names.Quote(text)} is not a positive time", "Give one such as 5s");
}
