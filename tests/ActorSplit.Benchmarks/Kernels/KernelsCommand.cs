using System.CommandLine;
using ActorSplit.Benchmarks.Processes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace ActorSplit.Benchmarks.Kernels;

/// <summary>The inner loops under BenchmarkDotNet, each beside what bounds it.</summary>
internal static class KernelsCommand
{
    public static Command Create()
    {
        var command = new Command("kernels", "Measures the message loop, the vector kernel and the dense kernels.");
        command.SetAction(_ => Run());
        return command;
    }

    private static void Run()
    {
        foreach (var (name, value) in Measurement.OpenBlasSettings())
            OpenBlas.Configure(name, value);

        var config = ManualConfig.CreateEmpty().AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .WithOptions(ConfigOptions.DisableLogFile | ConfigOptions.DisableOptimizationsValidator)
            .AddLogger(NullLogger.Instance).AddDiagnoser(MemoryDiagnoser.Default);
        var summaries = BenchmarkRunner.Run([typeof(MessageLoop), typeof(VectorKernel), typeof(DenseKernels)], config);
        foreach (var report in summaries.SelectMany(summary => summary.Reports))
        {
            var method = report.BenchmarkCase.Descriptor.WorkloadMethod;
            var work = method.GetCustomAttributes(inherit: false).OfType<WorkAttribute>().Single();
            var (nanoseconds, bytes) = (report.ResultStatistics!, report.GcStats.GetBytesAllocatedPerOperation(
                report.BenchmarkCase));
            Console.WriteLine(
                $"{method.Name,-20} {1e9 * work.Amount / nanoseconds.Median,8:F1} {work.Unit}/s "
                + $"({1e9 * work.Amount / nanoseconds.Max:F1} to {1e9 * work.Amount / nanoseconds.Min:F1}), "
                + $"{bytes} bytes allocated per call");
        }
    }
}

/// <summary>How much one call of a benchmark does, so that its time can be given as a rate.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class WorkAttribute(double amount, string unit) : Attribute
{
    public double Amount => amount;

    public string Unit => unit;
}
