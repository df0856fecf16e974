using static ActorSplit.Cli.Tests.Invocation;

namespace ActorSplit.Cli.Tests;

public class SettingsTests
{
    [Fact]
    public void The_shipped_limits_are_the_librarys()
    {
        using var folder = new TemporaryFolder();
        var configuration = Settings.Load(folder.Root);

        Assert.Equal(Limits.Default, Settings.LimitsOf(configuration));
        Assert.Equal(typeof(Limits).GetProperties().Length - 1, configuration.GetSection(Limits.Section).GetChildren().Count());
    }

    [Theory]
    [InlineData("""{ "ActorSplit": { "Limits": { "Resolvents": 11 } } }""", "limit of 11")]
    [InlineData("""{ "ActorSplit": { "Limits": { "Resolvents": 0 } } }""", "not positive")]
    [InlineData("""{ "ActorSplit": { "Limits": { "Resolvents": "many" } } }""", "Resolvents")]
    [InlineData("""{ "ActorSplit": { "Limits": { "Resolvent": 5 } } }""", "'Resolvent'")]
    [InlineData("""{ "Serilog": { "MinimumLevel": { "Default": "Loud" } } }""", "Loud")]
    [InlineData("""{ "ActorSplit": """, "appsettings.json")]
    public async Task The_working_folders_settings_apply(string settings, string cause)
    {
        using var folder = new TemporaryFolder();
        folder.Write("appsettings.json", settings);
        await using var host = new CliHost(folder.Root);

        Assert.Contains(cause, (await OfAsync(host, "design", Example("blocks"))).Exits(2).Error);
    }

    [Fact]
    public async Task Another_applications_sinks_and_actor_system_are_ignored()
    {
        using var folder = new TemporaryFolder();
        folder.Write(
            "appsettings.json", """{ "Serilog": { "Using": ["Absent.Sink"] }, "Akka": { "actor": { "provider": "absent" } } }""");
        await using var host = new CliHost(folder.Root);

        (await OfAsync(host, "design", Example("blocks"))).Exits(0);
    }
}
