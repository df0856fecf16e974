using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Akka.Actor;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace ActorSplit.Hosting.Tests;

public sealed class ObservabilityTests : HostTest
{
    private const string OneAndOne = "\"MaxConcurrentRuns\": 1, \"QueueCapacity\": 1";

    [Fact]
    public async Task Serilog_gets_structured_events_that_all_carry_the_id_of_the_run()
    {
        var sink = new Sink();
        await StartAsync(register: services =>
            services.AddSerilog(new LoggerConfiguration().MinimumLevel.Debug().WriteTo.Sink(sink).CreateLogger()));
        sink.Clear();

        var run = Service.Submit(Quick);
        var result = await run.Completion;

        Assert.All(sink, logged => Assert.Equal(new ScalarValue(run.Id), logged.Properties["RunId"]));
        Assert.Equal(new ScalarValue(result.TraceHash), sink.Last().Properties["TraceHash"]);
        Assert.Contains(sink, logged => new ScalarValue(typeof(Simulator).FullName).Equals(logged.Properties["SourceContext"]));
    }

    [Fact]
    public async Task The_health_check_follows_the_queue_and_the_host()
    {
        await StartAsync(OneAndOne);
        Assert.Equal(HealthStatus.Healthy, await HealthAsync());

        Service.Submit(Endless);
        Service.Submit(Quick);
        Assert.Equal(HealthStatus.Degraded, await HealthAsync());

        await App.StopAsync();
        Assert.Equal(HealthStatus.Unhealthy, await HealthAsync());
    }

    [Fact]
    public async Task The_health_check_notices_a_dead_design_actor()
    {
        await StartAsync();

        await Get<Simulator>().DesignActor.GracefulStop(TimeSpan.FromMinutes(1));

        Assert.Equal(HealthStatus.Unhealthy, await HealthAsync());
    }

    [Fact]
    public async Task The_meter_accounts_for_every_run()
    {
        await StartAsync(OneAndOne);
        var (sums, meters) = (new ConcurrentDictionary<string, double>(), Get<IMeterFactory>());
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == meters && instrument.Meter.Name == ActorSplitTelemetry.SourceName)
                listener.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<int>((instrument, value, _, _) => Add(instrument.Name, value));
        listener.SetMeasurementEventCallback<long>(
            (instrument, value, tags, _) => Add(tags is [var tag] ? $"{tag.Value}" : instrument.Name, value));
        listener.SetMeasurementEventCallback<double>((instrument, _, _, _) => Add(instrument.Name, 1));
        listener.Start();

        var (running, waiting) = (await SubmitAndSeeItIterateAsync(Endless), Service.Submit(Quick));
        Assert.Throws<QueueFullException>(() => Service.Submit(Quick));
        Assert.Equal(
            (1, 1, 1), (sums["actorsplit.runs.running"], sums["actorsplit.runs.waiting"], sums["actorsplit.runs.refused"]));
        waiting.Cancel();
        running.Cancel();
        var iterations = (await running.Completion).Iterations + (await Service.Submit(Quick).Completion).Iterations;

        Assert.Equal((0, 0), (sums["actorsplit.runs.running"], sums["actorsplit.runs.waiting"]));
        Assert.Equal((1, 1, 1), (sums["cancelled"], sums["interrupted"], sums["converged"]));
        Assert.Equal((iterations, 8 * iterations), (sums["actorsplit.iterations"], sums["actorsplit.messages"]));
        Assert.Equal((3, 2), (sums["actorsplit.run.wait"], sums["actorsplit.run.duration"]));

        void Add(string name, double value) => sums.AddOrUpdate(name, value, (_, sum) => sum + value);
    }

    [Fact]
    public async Task A_run_is_an_activity_under_that_of_its_submitter()
    {
        await StartAsync();
        var stopped = new ConcurrentQueue<Activity>();
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == ActorSplitTelemetry.SourceName,
            Sample = (ref _) => ActivitySamplingResult.AllData,
            ActivityStopped = stopped.Enqueue,
        };
        ActivitySource.AddActivityListener(listener);
        using var request = new Activity("request").Start();

        var run = Service.Submit(Quick with { Stop = new StopRule(1, 1e-8) });
        await run.Completion;

        var activity = Assert.Single(stopped, one => one.ParentSpanId == request.SpanId);
        Assert.Equal(run.Id.ToString(), activity.GetTagItem("actorsplit.run.id"));
        Assert.Equal(("limit", ActivityStatusCode.Error), (activity.GetTagItem("actorsplit.status"), activity.Status));
    }

    private async Task<HealthStatus> HealthAsync() =>
        (await Get<HealthCheckService>().CheckHealthAsync()).Entries[ActorSplitTelemetry.HealthCheckName].Status;

    private sealed class Sink : ConcurrentQueue<LogEvent>, ILogEventSink
    {
        public void Emit(LogEvent logEvent) => Enqueue(logEvent);
    }
}
