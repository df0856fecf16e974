using static ActorSplit.Cli.Tests.Invocation;

namespace ActorSplit.Cli.Tests;

public class DeploymentFlagTests
{
    [Fact]
    public async Task A_run_that_is_extended_from_its_checkpoint_prints_the_unbroken_runs_bytes()
    {
        using var folder = new TemporaryFolder();
        string[] run = ["run", Example("lasso"), "--json", "--set"];
        (await OfAsync([.. run, "stop={\"iterations\": 10}", "--checkpoint", folder.PathOf("saved")])).Exits(0);

        var resumed = await OfAsync([.. run, "stop={\"iterations\": 30}", "--resume", folder.PathOf("saved")]);

        Assert.Equal((await OfAsync([.. run, "stop={\"iterations\": 30}"])).Output, resumed.Exits(0).Output);
    }

    /// <summary>Each is refused before anything connects.</summary>
    [Theory]
    [InlineData("--workers 127.0.0.1:7001 --clock virtual", "wall clock")]
    [InlineData("--workers 127.0.0.1:7001 --connect-timeout 0", "--connect-timeout")]
    [InlineData("--certificate a.pem", "needs both")]
    [InlineData("--certificate a.pem --authority b.pem --insecure", "contradicts")]
    [InlineData("--insecure", "no workers")]
    public async Task Flags_that_do_not_fit_are_refused(string flags, string cause) =>
        Assert.Contains(cause, (await OfAsync(["run", Example("lasso"), .. flags.Split(' ')])).Exits(2).Error);
}
