namespace ActorSplit.Experiments.Tests;

/// <summary>Gives each test a simulator and a folder of its own.</summary>
public abstract class ExperimentTests : IAsyncLifetime
{
    protected Simulator Simulator { get; } = new();

    protected TemporaryFolder Folder { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await Simulator.DisposeAsync();
        Folder.Dispose();
    }

    /// <summary>Calls back on the reporting thread, so that a test can cancel at an exact point.</summary>
    protected sealed class Watcher(Action<ProgressReport> watch) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value) => watch(value);
    }
}
