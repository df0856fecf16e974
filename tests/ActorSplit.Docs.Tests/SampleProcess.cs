using System.Diagnostics;
using System.Reflection;

namespace ActorSplit.Docs.Tests;

/// <summary>A sample, as built along with these tests, running in its own folder.</summary>
internal sealed class SampleProcess : IDisposable
{
    public SampleProcess(string name, params string[] arguments)
    {
        var configuration = typeof(SampleProcess).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        var folder = Repository.PathOf($"docs/samples/{name}");
        var program = Path.Combine(folder, "bin", configuration, "net10.0", $"{name}.dll");
        Process = Process.Start(
            new ProcessStartInfo(
                "dotnet", [program, .. arguments])
            { WorkingDirectory = folder, RedirectStandardOutput = true })!;
    }

    public Process Process { get; }

    public void Dispose()
    {
        Process.Kill();
        Process.WaitForExit();
        Process.Dispose();
    }
}
