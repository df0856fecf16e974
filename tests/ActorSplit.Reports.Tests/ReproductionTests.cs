using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using ActorSplit.Actors;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Reports.Tests;

public sealed class ReproductionTests : IAsyncLifetime, IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Simulator _simulator = new();

    [Theory]
    [InlineData("figure4", 8, 2, 0)]
    [InlineData("figure5", 4, 2, 0)]
    [InlineData("figure6", 2, 6, 0)]
    [InlineData("figure7", 2, 6, 1)]
    [InlineData("figure8", 2, 4, 0)]
    [InlineData("figure10", 3, 3, 1)]
    public async Task A_figure_writes_its_files_and_finds_what_the_manual_says(string name, int plots, int confirmed, int refuted)
    {
        var figure = Assert.Single(await Reproduction.RunAsync(_simulator, name, _folder.Root));

        Assert.Equal(Directory.GetFiles(_folder.Root).Order(), figure.Files.Order());
        Assert.Equal(
            Enumerable.Repeat("svg", plots), figure.Files.Skip(2).Select(path => XDocument.Load(path).Root!.Name.LocalName));
        Assert.Equal(confirmed, figure.Findings.Count(finding => finding.StartsWith("Confirmed", StringComparison.Ordinal)));
        Assert.Equal(confirmed + refuted, figure.Findings.Length);
    }

    [Fact]
    public async Task The_picture_in_the_docs_is_what_the_product_draws()
    {
        await Reproduction.RunAsync(_simulator, "figure3", _folder.Root);

        Assert.Contains("2,1,52,68", File.ReadLines(_folder.PathOf("figure3.csv")));
        Assert.Equal(
            File.ReadAllLines(Repository.PathOf("docs/images/timeline.svg")), File.ReadAllLines(_folder.PathOf("figure3.svg")));
    }

    [SharedFact]
    public async Task Figure_9_matches_the_published_factors_to_their_three_decimals()
    {
        await Reproduction.RunAsync(_simulator, "figure9", _folder.Root);

        var ours = Rows(_folder.PathOf("figure9.csv")).ToDictionary(row => (row[0], row[2], row[3]), row => Number(row[4]));
        var published = Rows(Repository.SharedPathOf("reference/published-contraction.csv"))
            .Where(row => Number(row[1]) <= 18)
            .ToList();
        Assert.NotEmpty(published);
        Assert.All(published, row =>
            Assert.Equal(Number(row[4]), ours[(row[0], row[1], row[3] == "" ? row[2] : $"{row[3]} blocks")], 0.001));
    }

    [SharedFact]
    public async Task Figure_12_matches_the_published_totals_of_block_designs()
    {
        using var published =
            JsonDocument.Parse(File.ReadAllText(Repository.SharedPathOf("reference/published-time-to-target.json")));
        foreach (var trial in published.RootElement.EnumerateArray().DistinctBy(trial => trial.GetProperty("n").GetInt32()))
        {
            var latency = Matrix<double>.Build.DenseOfRowArrays(trial.GetProperty("latency").Deserialize<double[][]>()!);
            var lab = new Lab(_simulator, isFull: false, (_, _) => { }, CancellationToken.None);
            var (blocks, _) =
                await RandomMachines.CompareAsync(lab, trial.GetProperty("compute").Deserialize<double[]>()!, latency);

            Assert.Equal(trial.GetProperty("blockTotal").GetDouble(), blocks.TimeToTarget!.Value.Milliseconds, 0.05);
        }
    }

    [Fact]
    public void Edges_leave_in_the_order_of_Figure_11() =>
        Assert.Equal(
            [(0, 1), (3, 4), (0, 2), (3, 5), (1, 2), (4, 5), (2, 3), (1, 3), (2, 4), (0, 3)], EdgeRemoval.Order(6).Take(10));

    [Fact]
    public async Task Cancelling_keeps_the_figures_that_were_done()
    {
        using var cancellation = new CancellationTokenSource();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Reproduction.RunAsync(
            _simulator, "all", _folder.Root, progress: new CancelAt("figure4", cancellation),
            cancellationToken: cancellation.Token));
        Assert.Equal(
            ["figure3.csv", "figure3.html", "figure3.svg"], Directory.GetFiles(_folder.Root).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task An_unknown_name_lists_the_known_ones()
    {
        var error = await Assert.ThrowsAsync<InputException>(() => Reproduction.RunAsync(_simulator, "figure13", _folder.Root));

        Assert.Contains("figure10, figure12 or all", error.Message, StringComparison.Ordinal);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _simulator.DisposeAsync().AsTask();

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<string[]> Rows(string path) => File.ReadLines(path).Skip(1).Select(line => line.Split(','));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private sealed class CancelAt(string stage, CancellationTokenSource cancellation) : IProgress<ProgressReport>
    {
        public void Report(ProgressReport value)
        {
            if (value.Stage == stage)
                cancellation.Cancel();
        }
    }
}
