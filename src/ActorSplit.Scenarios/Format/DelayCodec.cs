using System.Collections.Immutable;

namespace ActorSplit.Scenarios;

/// <summary>A time, or a distribution of times.</summary>
internal static class DelayCodec
{
    private const string Mean = "The mean time.";
    private const string Deviation = "The standard deviation of the time itself.";

    public static Codec<Delay> Delay { get; } = Scalars.Time.As<Delay>(time => time, delay => delay.Mean)
        .Or(Arrays.IsObject, Codec<Delay>.Deferred(Distributions), delay => delay is not ConstantDelay)
        .Named("delay");

    public static Codec<Delay> Compute { get; } =
        Delay.Or(Scalars.IsWord, Scalars.Choice(("measured", ActorSplit.Delay.Measured)), delay => delay is MeasuredDelay);

    private static Codec<ImmutableArray<Duration>> Samples =>
        Arrays.Vector.As<ImmutableArray<Duration>>(
            times => [.. times.Select(time => new Duration(time))], times => [.. times.Select(time => time.Milliseconds)])
            .Or(Arrays.IsList, Scalars.Time.List());

    private static Codec<Delay> Distributions() => new KindTable<Delay>("distribution", "a distribution")
        .Add<UniformDelay>("uniform", "Equally likely between two times.", f => new(
            f.Required("min", Scalars.Time, delay => delay.Min, "The least time."),
            f.Required("max", Scalars.Time, delay => delay.Max, "The greatest time.")))
        .Add<NormalDelay>("normal", "Normal, cut off at 0 and at twice the mean.", f => new(
            f.Required("mean", Scalars.Time, delay => delay.Mean, Mean),
            f.Required("stdDev", Scalars.Time, delay => delay.StandardDeviation, Deviation)))
        .Add<LogNormalDelay>("logNormal", "Log-normal.", f => new(
            f.Required("mean", Scalars.Time, delay => delay.Mean, Mean),
            f.Required("stdDev", Scalars.Time, delay => delay.StandardDeviation, Deviation)))
        .Add<ExponentialDelay>(
            "exponential", "Exponential.", f => new(f.Required("mean", Scalars.Time, delay => delay.Mean, Mean)))
        .Add<EmpiricalDelay>("empirical", "One of the samples, each equally likely.", f => new(
            f.Required("samples", Samples, delay => delay.Samples, "A list of times, or a file of milliseconds.")))
        .ToCodec().Checked((delay, check) => delay.Check(check));
}
