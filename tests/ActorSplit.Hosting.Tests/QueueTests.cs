using System.Runtime.CompilerServices;

namespace ActorSplit.Hosting.Tests;

public sealed class QueueTests : HostTest
{
    private const string OneAndOne = "\"MaxConcurrentRuns\": 1, \"QueueCapacity\": 1, \"ShutdownTimeout\": \"00:02:00\"";

    [Fact]
    public async Task Runs_submitted_at_once_give_the_hashes_that_they_give_alone()
    {
        await StartAsync("\"MaxConcurrentRuns\": 8");
        var scenarios = Enumerable.Range(0, 100).Select(seed => Quick with { Seed = seed, Faults = [new LossFault(0.2)] })
            .ToList();

        var together = await Task.WhenAll(scenarios.Select(scenario => Service.Submit(scenario).Completion));

        await using var alone = new Simulator();
        foreach (var (scenario, result) in scenarios.Zip(together))
            Assert.Equal((await alone.RunAsync(scenario)).TraceHash, result.TraceHash);
        Assert.Equal(100, together.DistinctBy(result => result.TraceHash).Count());
        Assert.Empty(Service.ActiveRuns);
    }

    [Fact]
    public async Task A_full_queue_says_so_and_a_cancelled_run_makes_room_at_once()
    {
        await StartAsync(OneAndOne);
        var (running, waiting) = (await SubmitAndSeeItIterateAsync(Endless), Service.Submit(Quick));
        Assert.Equal<RunHandle>([running, waiting], Service.ActiveRuns);

        Assert.Matches(
            "1 running and 1 waiting.*QueueCapacity", Assert.Throws<QueueFullException>(() => Service.Submit(Quick)).Message);

        waiting.Cancel();
        var next = Service.Submit(Quick);
        await Assert.ThrowsAsync<OperationCanceledException>(() => waiting.Completion);
        running.Cancel();
        Assert.Equal(
            (RunStatus.Interrupted, RunStatus.Converged), ((await running.Completion).Status, (await next.Completion).Status));
    }

    [Fact]
    public async Task The_token_of_a_submission_cancels_its_run()
    {
        await StartAsync();
        using var cancellation = new CancellationTokenSource();
        var run = await SubmitAndSeeItIterateAsync(Endless, cancellation.Token);

        await cancellation.CancelAsync();

        Assert.Equal(RunStatus.Interrupted, (await run.Completion).Status);
        await Assert.ThrowsAsync<OperationCanceledException>(() => Service.Submit(Quick, null, cancellation.Token).Completion);
    }

    [Fact]
    public async Task Every_watcher_hears_the_end_however_late_it_comes()
    {
        await StartAsync(OneAndOne);
        var (first, run) = (Service.Submit(Endless), Service.Submit(Quick));
        var early = run.WatchAsync().ToListAsync().AsTask();

        first.Cancel();

        var end = new ProgressReport("done", (await run.Completion).Summary);
        Assert.Equal(["queued", "design", "done"], (await early).Select(report => report.Stage).Where(stage => stage != "run"));
        Assert.Equal([end], await run.WatchAsync().ToListAsync());
    }

    [Fact]
    public async Task Failures_harm_neither_the_host_nor_another_run()
    {
        await StartAsync("\"MaxConcurrentRuns\": 2");
        var bystander = await SubmitAndSeeItIterateAsync(Endless);
        var throwing = new Resolvent { Operator = Operators.From((_, _, _) => throw new InvalidOperationException("broken")) };

        Assert.Throws<InputException>(() => Service.Submit(Quick with { Step = -1 }));
        await Assert.ThrowsAsync<NoDesignException>(
            () => Service.Submit(Quick with { Design = NamedSpec.DouglasRachford }).Completion);
        Assert.Equal(
            RunStatus.Failed, (await Service.Submit(Quick with { Resolvents = [throwing, throwing] }).Completion).Status);

        Assert.Equal(RunStatus.Converged, (await Service.Submit(Quick).Completion).Status);
        Assert.False(bystander.Completion.IsCompleted);
    }

    [Fact]
    public async Task Shutdown_tells_every_caller()
    {
        await StartAsync(OneAndOne);
        var (running, waiting) = (await SubmitAndSeeItIterateAsync(Endless), Service.Submit(Quick));
        var watching = waiting.WatchAsync().LastAsync().AsTask();

        await App.StopAsync();

        Assert.True(running.Completion.IsCompleted && waiting.Completion.IsCompleted);
        Assert.True(await running.Completion is { Status: RunStatus.Interrupted, Iterations: > 0 });
        Assert.Matches("shutting down", (await Assert.ThrowsAsync<OperationCanceledException>(() => waiting.Completion)).Message);
        Assert.Equal("done", (await watching).Stage);
        Assert.Throws<InvalidOperationException>(() => Service.Submit(Quick));
    }

    [Fact]
    public async Task Shutdown_gives_up_on_an_operator_that_does_not_return()
    {
        await StartAsync("\"ShutdownTimeout\": \"00:00:00\"");
        var (entered, released) =
            (new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), new TaskCompletionSource());
        var stuck = new Resolvent
        {
            Operator = Operators.From((_, _, _) =>
            {
                entered.TrySetResult();
                released.Task.Wait();
            }),
        };
        var run = Service.Submit(Quick with { Resolvents = [stuck, stuck] });
        await entered.Task;

        await App.StopAsync();
        App.Dispose();

        released.SetResult();
        Assert.Matches("abandoned", (await Assert.ThrowsAsync<OperationCanceledException>(() => run.Completion)).Message);
    }

    [Fact]
    public async Task The_host_keeps_nothing_of_runs_that_have_ended()
    {
        await StartAsync("\"MaxConcurrentRuns\": 2");
        using var longLived = new CancellationTokenSource();
        var scenarios = new List<WeakReference>();

        for (var seed = 0; seed < 200; seed++)
            scenarios.Add(await RunAndForgetAsync(seed, longLived.Token));
        GC.Collect();

        // The caches and the actors that are still stopping may hold the last few.
        Assert.InRange(scenarios.Count(scenario => scenario.IsAlive), 0, 20);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private async Task<WeakReference> RunAndForgetAsync(int seed, CancellationToken cancellationToken)
    {
        var scenario = Quick with { Seed = seed, Faults = [new CrashFault(1) { Until = new Duration(5) }] };
        await Service.Submit(scenario, null, cancellationToken).Completion;
        return new WeakReference(scenario);
    }
}
