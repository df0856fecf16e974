using static System.FormattableString;

namespace ActorSplit;

/// <summary>A span of simulated time. Unlike <see cref="TimeSpan"/>, which converts to it, it is not rounded to ticks.</summary>
/// <param name="Milliseconds">The length in milliseconds.</param>
public readonly record struct Duration(double Milliseconds)
{
    /// <summary>No time.</summary>
    public static Duration Zero => default;

    /// <summary>The same length of time.</summary>
    public static implicit operator Duration(TimeSpan time) => new(time.TotalMilliseconds);

    internal bool IsValid => double.IsFinite(Milliseconds) && Milliseconds >= 0;

    /// <summary>The nearest <see cref="TimeSpan"/>.</summary>
    public TimeSpan ToTimeSpan() => TimeSpan.FromMilliseconds(Milliseconds);

    /// <summary>The time for a person to read, such as "48.5 ms" or "12.25 s", in any culture.</summary>
    public override string ToString() => Math.Abs(Milliseconds) switch
    {
        > 0 and < 0.1 => Invariant($"{Milliseconds * 1000:G4} us"),
        < 10_000 => Invariant($"{Milliseconds:0.###} ms"),
        < 600_000 => Invariant($"{Milliseconds / 1000:0.###} s"),
        < 36_000_000 => Invariant($"{Milliseconds / 60_000:0.##} min"),
        _ => Invariant($"{Milliseconds / 3_600_000:G5} h"),
    };
}
