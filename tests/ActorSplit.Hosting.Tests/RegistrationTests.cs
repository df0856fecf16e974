using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.Options;

namespace ActorSplit.Hosting.Tests;

public sealed class RegistrationTests : HostTest
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task It_joins_the_actor_system_of_the_application_in_either_order(bool isAkkaFirst)
    {
        IActorRef? seenAtStart = null;
        await StartAsync(register: services => (isAkkaFirst ? services : services.AddActorSplit()).AddAkka("shop", akka => akka
            .ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
            .WithActors((_, registry) => seenAtStart = registry.Get<DesignActorKey>())));

        Assert.Equal("shop", seenAtStart!.Path.Address.System);
        Assert.Equal(RunStatus.Converged, (await Service.Submit(Quick).Completion).Status);

        var run = await SubmitAndSeeItIterateAsync(Endless);
        await App.StopAsync();
        Assert.Equal(RunStatus.Interrupted, (await run.Completion).Status);
    }

    [Fact]
    public async Task Alone_it_makes_a_system_whose_registry_has_the_design_actor_and_ends_it()
    {
        await StartAsync();
        var designActor = Get<IRequiredActor<DesignActorKey>>().ActorRef;

        var ready = await designActor.Ask<DesignReady>(new RequestDesign(Quick));

        Assert.Equal(4, ready.Result.Design.Edges.Length);
        var system = ((IInternalActorRef)designActor).Provider.Guardian.Underlying.System;
        await App.StopAsync();
        App.Dispose();
        Assert.True(system.WhenTerminated.IsCompleted);
    }

    [Fact]
    public async Task The_design_cache_holds_as_many_as_are_configured()
    {
        await StartAsync("\"DesignCacheSize\": 1");
        var (designActor, fromCache) = (Get<ActorRegistry>().Get<DesignActorKey>(), new List<bool>());

        foreach (var design in new[] { NamedSpec.Full, NamedSpec.Full, NamedSpec.Ryu, NamedSpec.Full })
            fromCache.Add((await designActor.Ask<DesignReady>(new RequestDesign(Quick with { Design = design }))).FromCache);

        Assert.Equal([false, true, false, false], fromCache);
    }

    [Theory]
    [InlineData("\"MaxConcurrentRuns\": 0", "ActorSplit:MaxConcurrentRuns")]
    [InlineData("\"QueueCapacity\": -1", "ActorSplit:QueueCapacity")]
    [InlineData("\"DesignCacheSize\": -1", "ActorSplit:DesignCacheSize")]
    [InlineData("\"ShutdownTimeout\": 5", "ActorSplit:ShutdownTimeout")]
    [InlineData("\"DataFolder\": \"missing\"", "ActorSplit:DataFolder")]
    [InlineData("\"Limits\": { \"Faults\": 0 }", "ActorSplit:Limits:Faults")]
    [InlineData(
        "\"MaxConcurrentRuns\": 1, \"QueueCapacity\": 0, \"StartupScenarios\": [\"a\", \"b\"]", "ActorSplit:StartupScenarios")]
    public async Task A_wrong_setting_keeps_the_host_from_starting(string settings, string place) =>
        Assert.Matches(place, (await Assert.ThrowsAsync<OptionsValidationException>(() => StartAsync(settings))).Message);

    [Fact]
    public async Task A_misspelt_setting_keeps_the_host_from_starting() =>
        Assert.Matches("QueueCapasity",
            (await Assert.ThrowsAsync<InvalidOperationException>(() => StartAsync("\"QueueCapasity\": 3"))).Message);

    [Fact]
    public async Task Code_overrides_the_configuration_and_leaves_the_default_limits_alone()
    {
        await StartAsync(
            "\"QueueCapacity\": 3, \"DesignCacheSize\": 5, \"Limits\": { \"Faults\": 2 }",
            services => services.AddActorSplit(options => options.QueueCapacity = 7));

        var options = Get<IOptions<ActorSplitOptions>>().Value;
        Assert.Equal((7, 5, 2), (options.QueueCapacity, options.DesignCacheSize, options.Limits.Faults));
        Assert.Equal(new Limits(), Limits.Default);
    }

    [Fact]
    public async Task Configured_scenarios_run_at_start_and_one_without_a_design_harms_nothing()
    {
        Folder.Write("odd.json", """{ "resolvents": 3, "design": { "kind": "douglasRachford" } }""");
        Folder.Write("even.json", """{ "resolvents": 2, "design": { "kind": "douglasRachford" } }""");

        await StartAsync("\"StartupScenarios\": [\"odd.json\", \"even.json\"]");

        await Assert.ThrowsAsync<NoDesignException>(() => Service.StartupRuns[0].Completion);
        Assert.Equal(400, (await Service.StartupRuns[1].Completion).Time.Milliseconds);
    }

    [Fact]
    public async Task A_configured_scenario_that_cannot_be_read_keeps_the_host_from_starting() =>
        Assert.Matches("gone.json",
            (await Assert.ThrowsAsync<InputException>(() => StartAsync("\"StartupScenarios\": [\"gone.json\"]"))).Message);

    [Theory]
    [InlineData("\"DataFolder\": \"data\"", "inside.csv", null)]
    [InlineData("\"DataFolder\": \"data\"", "../outside.csv", "outside the folder")]
    [InlineData("\"DataFolder\": \"data\"", "missing.csv", "does not exist")]
    [InlineData("", "data/inside.csv", "reads none")]
    public async Task Parsing_reads_only_from_the_data_folder_and_never_says_where_it_is(
        string settings, string file, string? refusal)
    {
        Directory.CreateDirectory(Folder.PathOf("data"));
        Folder.Write("data/inside.csv", "0,7\n7,0\n");
        Folder.Write("outside.csv", "0,7\n7,0\n");
        await StartAsync(settings);
        var json = $$"""{ "resolvents": 2, "network": { "latency": { "file": "{{file}}" } }, "design": { "kind": "full" } }""";

        if (refusal is null)
        {
            Assert.Equal(7, Service.Parse(json).Network.LatencyOf(0, 1)!.Mean.Milliseconds);
            return;
        }

        var message = Assert.Throws<InputException>(() => Service.Parse(json)).Message;
        Assert.Matches(refusal, message);
        Assert.DoesNotContain(Folder.Root, message, StringComparison.Ordinal);
    }
}
