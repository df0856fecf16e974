using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;

namespace ActorSplit.Hosting;

/// <summary>Tells the host's logs, metrics and traces what becomes of each run.</summary>
internal sealed partial class RunTelemetry
{
    private static readonly ActivitySource Source = new(ActorSplitTelemetry.SourceName);
    private static readonly Func<ILogger, Guid, IDisposable?> RunScope = LoggerMessage.DefineScope<Guid>("Run {RunId}");

    /// <summary>OpenTelemetry's default buckets suit milliseconds.</summary>
    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300, 1800],
    };

    private readonly ILogger _logger;
    private readonly UpDownCounter<int> _waiting;
    private readonly UpDownCounter<int> _running;
    private readonly Counter<long> _ended;
    private readonly Counter<long> _refused;
    private readonly Counter<long> _iterations;
    private readonly Counter<long> _messages;
    private readonly Histogram<double> _wait;
    private readonly Histogram<double> _duration;

    public RunTelemetry(ILogger<ActorSplitService> logger, IMeterFactory meters)
    {
        var meter = meters.Create(ActorSplitTelemetry.SourceName);
        _logger = logger;
        _waiting = meter.CreateUpDownCounter<int>("actorsplit.runs.waiting", "{run}", "Runs in the queue.");
        _running = meter.CreateUpDownCounter<int>("actorsplit.runs.running", "{run}", "Runs that are going on.");
        _ended = meter.CreateCounter<long>("actorsplit.runs.ended", "{run}", "Runs that have ended, by status.");
        _refused = meter.CreateCounter<long>("actorsplit.runs.refused", "{run}", "Runs that found the queue full.");
        _iterations = meter.CreateCounter<long>(
            "actorsplit.iterations", "{iteration}", "Iterations of the runs that have ended.");
        _messages = meter.CreateCounter<long>("actorsplit.messages", "{message}", "Messages of the runs that have ended.");
        _wait = meter.CreateHistogram("actorsplit.run.wait", "s", "Wall time in the queue.", tags: null, Seconds);
        _duration = meter.CreateHistogram("actorsplit.run.duration", "s", "Wall time of design and run.", tags: null, Seconds);
    }

    public void Refused(int running, int waiting)
    {
        _refused.Add(1);
        LogRefused(running, waiting);
    }

    public void Queued(Job job)
    {
        _waiting.Add(1);
        LogQueued(job.Handle.Id);
    }

    public void LeftQueue(Job job)
    {
        _waiting.Add(-1);
        _wait.Record(Stopwatch.GetElapsedTime(job.SubmittedAt).TotalSeconds);
    }

    /// <summary>Plays a run within its activity and its logging scope.</summary>
    public async Task<RunResult> ObserveAsync(Job job, Func<Task<RunResult>> play)
    {
        var (id, scenario, start) = (job.Handle.Id, job.Handle.Scenario, Stopwatch.GetTimestamp());
        LeftQueue(job);
        using var scope = RunScope(_logger, id);
        using var activity = Source.StartActivity("actorsplit.run", ActivityKind.Internal, job.Parent)
            ?.SetTag("actorsplit.run.id", id.ToString())
            .SetTag("actorsplit.scenario", scenario.Name)
            .SetTag("actorsplit.design", scenario.Design.Kind);
        _running.Add(1);
        try
        {
            LogStarted(id, scenario.Name, scenario.Resolvents.Length, scenario.Design.Kind, scenario.Seed);
            var result = await play().ConfigureAwait(false);
            activity?.SetTag("actorsplit.status", StatusOf(result, null)).SetTag("actorsplit.iterations", result.Iterations)
                .SetStatus(IsAmiss(result) ? ActivityStatusCode.Error : ActivityStatusCode.Unset, result.Summary);
            return result;
        }
        catch (Exception failure)
        {
            activity?.SetTag("actorsplit.status", StatusOf(null, failure))
                .SetStatus(
                    failure is OperationCanceledException ? ActivityStatusCode.Unset : ActivityStatusCode.Error, failure.Message);
            throw;
        }
        finally
        {
            _running.Add(-1);
            _duration.Record(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
    }

    public void Ended(Job job, RunResult? result, Exception? failure)
    {
        var id = job.Handle.Id;
        _ended.Add(1, new KeyValuePair<string, object?>("actorsplit.status", StatusOf(result, failure)));
        if (result is not null)
        {
            _iterations.Add(result.Iterations);
            _messages.Add(result.Messages);
            var level = IsAmiss(result) ? LogLevel.Warning : LogLevel.Information;
            LogEnded(level, id, result.Status, result.Iterations, result.TraceHash, result.Summary);
        }
        else if (failure is OperationCanceledException)
        {
            LogCancelled(id, failure.Message);
        }
        else
        {
            var level = failure is InputException or NoDesignException ? LogLevel.Warning : LogLevel.Error;
            LogFailed(level, failure!, id);
        }
    }

    private static bool IsAmiss(RunResult result) => !result.Succeeded && result.Status != RunStatus.Interrupted;

    private static string StatusOf(RunResult? result, Exception? failure) =>
        result?.Status.ToString().ToLowerInvariant() ?? (failure is OperationCanceledException ? "cancelled" : "error");

    [LoggerMessage(1, LogLevel.Debug, "Run {RunId} was accepted")]
    private partial void LogQueued(Guid runId);

    [LoggerMessage(
        2, LogLevel.Information, "Run {RunId} of {Scenario} starts: {Resolvents} resolvents, design {Design}, seed {Seed}")]
    private partial void LogStarted(Guid runId, string? scenario, int resolvents, string design, long seed);

    [LoggerMessage(
        EventId = 3, Message = "Run {RunId} ended as {Status} after {Iterations} iterations, with trace {TraceHash}: {Summary}")]
    private partial void LogEnded(
        LogLevel level, Guid runId, RunStatus status, long iterations, string traceHash, string summary);

    [LoggerMessage(4, LogLevel.Information, "Run {RunId} has no result: {Reason}")]
    private partial void LogCancelled(Guid runId, string reason);

    [LoggerMessage(EventId = 5, Message = "Run {RunId} could not be made")]
    private partial void LogFailed(LogLevel level, Exception failure, Guid runId);

    [LoggerMessage(6, LogLevel.Warning, "A run was refused, with {Running} running and {Waiting} waiting")]
    private partial void LogRefused(int running, int waiting);
}
