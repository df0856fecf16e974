namespace ActorSplit.Reports;

/// <summary>The unit in which an axis shows times.</summary>
internal sealed record TimeScale(string Unit, double Milliseconds)
{
    public static TimeScale For(double longestMilliseconds) => longestMilliseconds switch
    {
        > 0 and < 0.1 => new("µs", 0.001),
        < 10_000 => new("ms", 1),
        < 3_600_000 => new("s", 1000),
        _ => new("min", 60_000),
    };

    public double Of(double milliseconds) => milliseconds / Milliseconds;

    public double Of(Duration time) => Of(time.Milliseconds);

    public Axis Axis(string name = "Time") => new($"{name} ({Unit})");
}
