using Microsoft.Extensions.Hosting;

namespace ActorSplit.Hosting;

/// <summary>
/// Starts before, and stops before, every ordinary hosted service. So whatever the order of registration, the application's
/// actors find the design actor, and runs end while their actor system and the requests that wait for them are still alive.
/// </summary>
internal sealed class ActorSplitLifetime(ActorSplitService service, RunQueue queue) : IHostedLifecycleService
{
    public Task StartingAsync(CancellationToken cancellationToken)
    {
        service.SubmitStartupScenarios();
        return Task.CompletedTask;
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => queue.StopAsync(cancellationToken);

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
