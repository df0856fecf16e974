namespace ActorSplit.Cli.Tests;

public class ProgressLineTests
{
    [Theory]
    [InlineData(false, "[2 s] sweep 50%: at 2000\n")]
    [InlineData(true, "\r\e[K[2 s] sweep 50%: at 2000\r\e[K[2 s] sweep 50%: at 2200\r\e[K")]
    public void Quick_work_is_silent_and_a_log_gets_fewer_lines_than_a_terminal(bool isLive, string expected)
    {
        using var error = new StringWriter { NewLine = "\n" };
        var clock = new ManualClock();
        using (var progress = new ProgressLine(new Terminal(TextWriter.Null, error) { IsErrorLive = isLive }, clock))
        {
            foreach (var milliseconds in new[] { 500, 2000, 2010, 2200 })
            {
                clock.Milliseconds = milliseconds;
                progress.Report(new ProgressReport("sweep", $"at {milliseconds}") { Fraction = 0.5 });
            }
        }

        Assert.Equal(expected, error.ToString());
    }

    private sealed class ManualClock : TimeProvider
    {
        public long Milliseconds { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => Milliseconds;
    }
}
