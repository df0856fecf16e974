using System.Collections.Immutable;

namespace ActorSplit;

internal sealed record ConstantDelay(Duration Time) : Delay
{
    public override Duration Mean => Time;

    public override Duration Sample(Random random) => Time;
}

internal sealed record MeasuredDelay : Delay
{
    public override Duration Mean => Duration.Zero;

    public override Duration Sample(Random random) => Duration.Zero;
}

internal sealed record UniformDelay(Duration Min, Duration Max) : Delay
{
    public override Duration Mean => new((Min.Milliseconds + Max.Milliseconds) / 2);

    public override Duration Sample(Random random) => new(double.Lerp(Min.Milliseconds, Max.Milliseconds, random.NextDouble()));

    internal override void Check(Checklist check)
    {
        check.Time("min", Min);
        check.Time("max", Max);
        if (Min.Milliseconds > Max.Milliseconds)
            check.Add("min", $"the minimum, {Min}, is above the maximum, {Max}", "Swap them");
    }
}

internal abstract record SpreadDelay(Duration Average, Duration StandardDeviation) : Delay
{
    public override Duration Mean => Average;

    public override Duration Sample(Random random) =>
        Average.Milliseconds == 0 || StandardDeviation.Milliseconds == 0
            ? Average
            : new Duration(Average.Milliseconds * MultipleOfMean(random, StandardDeviation.Milliseconds / Average.Milliseconds));

    internal override void Check(Checklist check)
    {
        check.Time("mean", Average);
        check.Time("stdDev", StandardDeviation);
    }

    protected abstract double MultipleOfMean(Random random, double relativeDeviation);
}

internal sealed record NormalDelay(Duration Average, Duration StandardDeviation) : SpreadDelay(Average, StandardDeviation)
{
    protected override double MultipleOfMean(Random random, double relativeDeviation)
    {
        var tail = MathNet.Numerics.Distributions.Normal.CDF(1, relativeDeviation, 0);
        var quantile = double.Lerp(tail, 1 - tail, random.NextDouble());
        return Math.Clamp(MathNet.Numerics.Distributions.Normal.InvCDF(1, relativeDeviation, quantile), 0, 2);
    }
}

internal sealed record LogNormalDelay(Duration Average, Duration StandardDeviation) : SpreadDelay(Average, StandardDeviation)
{
    protected override double MultipleOfMean(Random random, double relativeDeviation)
    {
        var variance = Math.Log(1 + (relativeDeviation * relativeDeviation));
        return MathNet.Numerics.Distributions.LogNormal.Sample(random, -variance / 2, Math.Sqrt(variance));
    }
}

internal sealed record ExponentialDelay(Duration Average) : Delay
{
    public override Duration Mean => Average;

    public override Duration Sample(Random random) => new(Average.Milliseconds * Math.Abs(Math.Log(1 - random.NextDouble())));

    internal override void Check(Checklist check) => check.Time("mean", Average);
}

internal sealed record EmpiricalDelay(ImmutableArray<Duration> Samples) : Delay
{
    public override Duration Mean => new(Samples.Average(sample => sample.Milliseconds));

    public override Duration Sample(Random random) => Samples[random.Next(Samples.Length)];

    internal override void Check(Checklist check)
    {
        if (Samples.IsEmpty)
            check.Add("samples", "there are no samples", "List at least one time");
        for (var index = 0; index < Samples.Length; index++)
            check.Time($"samples[{index + 1}]", Samples[index]);
    }
}
