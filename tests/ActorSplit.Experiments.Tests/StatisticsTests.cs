namespace ActorSplit.Experiments.Tests;

public class StatisticsTests
{
    [Fact]
    public void One_to_ten_has_its_textbook_statistics()
    {
        var sample = SampleStatistics.Of([7, 1, 10, 3, 5, 2, 9, 4, 8, 6])!;

        Assert.Equal((1, 5.5, 10), (sample.Min, sample.P50, sample.Max));
        Assert.Equal(1.45, sample.P5, 1e-12);
        Assert.Equal(9.1, sample.P90, 1e-12);
        Assert.Equal(9.55, sample.P95, 1e-12);
        Assert.Equal(9.91, sample.P99, 1e-12);
        Assert.Equal(Math.Sqrt(55.0 / 6), sample.StandardDeviation!.Value, 1e-12);

        // Student's t with 9 degrees of freedom is 2.262157 at 0.975.
        Assert.Equal(5.5 + (2.262157 * Math.Sqrt(55.0 / 60)), sample.MeanInterval!.Value.High, 1e-5);
    }

    [Fact]
    public void One_value_has_no_spread() =>
        Assert.True(SampleStatistics.Of([3]) is { P99: 3, StandardDeviation: null, MeanInterval: null });

    [Theory]
    [InlineData(8, 0.4902, 0.9433)]
    [InlineData(10, 0.7225, 1)]
    [InlineData(0, 0, 0.2775)]
    public void Successes_of_ten_have_Wilsons_interval(int succeeded, double low, double high)
    {
        var interval = SweepStatistics.Of([.. Enumerable.Range(0, 10).Select(index => Run(index < succeeded, 1))])
            .SuccessInterval!.Value;

        Assert.Equal(low, interval.Low, 1e-4);
        Assert.Equal(high, interval.High, 1e-4);
    }

    [Fact]
    public void A_run_that_stalls_early_does_not_count_as_fast() =>
        Assert.Equal(100, SweepStatistics.Of([Run(true, 100), Run(false, 1)]).Time!.Min);

    private static SweepRun Run(bool succeeded, double time) =>
        new(1, [], succeeded ? RunStatus.Converged : RunStatus.Stalled, 1, new Duration(time), 1, null, "", succeeded);
}
