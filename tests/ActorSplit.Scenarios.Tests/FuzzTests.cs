using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ActorSplit.Scenarios.Tests;

/// <summary>Seeded mutations of our own files: each ends in a result or a clear error. FUZZ_ROUNDS sets how many.</summary>
public class FuzzTests
{
    private static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS") ?? "150", CultureInfo.InvariantCulture);
    private static readonly Limits Small = new() { Resolvents = 100, Dimension = 100, DataCells = 100_000 };

    private static readonly string[] Pieces =
    [
        ",", ";", "\t", " ", "\n", "\r", "\"", "#", ":", "[", "]", "{", "}", ".", "-", "0", "|", "=", "\\", "\0", "é", "\uFFFE",
        "\\ud800", "sep=",
        "NA", "inf", "1e308", "2147483647", " ms", "from", "to", "y", "Lima", "\n\n", "null", "/", "(s)", "```",
    ];

    private static readonly string[] Values =
    [
        "null", "0", "-1", "1", "2", "0.5", "1e308", "1e-320", "2147483647", "-2147483647", "9e18", "true", "[]", "{}", "[[]]",
        "[1]", "[1,2]", "[null]",
        "\"\"", "\"x\"", "\"1 2\"", "\"\\u0000\"", "\"\\ufffe\"", "\"inf\"", "\"data.csv\"", "\"sparse.svm\"", "\".\"",
        "{\"file\":\"ring.txt\"}",
    ];

    public static TheoryData<string, string> Tables => new()
    {
        { "data.csv", Samples.Sharded("'file': 'f', 'columns': ['b'], 'target': 'y'") },
        { "ring.txt", Samples.Sharded("'file': 'f', 'missing': 'drop'") },
        { "sparse.svm", Samples.Sharded("'file': 'f'", "logistic") },
        { "latency.csv", "'resolvents': [{ 'name': 'Lima' }, { 'name': 'Zürich' }], 'network': { 'latency': { 'file': 'f' } }" },
        { "latency.csv", "'network': { 'latency': { 'file': 'f' } }" },
        { "pairs.csv", "'network': { 'latency': { 'file': 'f' } }" },
        { "triangle.txt", "'network': { 'latency': { 'file': 'f' } }" },
        { "ring.txt", "'resolvents': 5, 'design': { 'kind': 'matrices', 'z': { 'file': 'f' }, 'w': { 'file': 'f' } }" },
        { "result.json", "'resolvents': 5, 'start': { 'file': 'f' }, 'design': { 'kind': 'file', 'path': 'f' }" },
    };

    [Theory]
    [MemberData(nameof(Tables))]
    public void Mutated_files(string sample, string fields)
    {
        using var folder = new TemporaryFolder();
        var original = File.ReadAllBytes(Samples.PathOf(sample));
        Fuzz(random =>
        {
            var bytes = Mutate(original, random);
            File.WriteAllBytes(folder.PathOf("f"), bytes);
            return (Encoding.UTF8.GetString(bytes), _ => Load(Samples.Json(fields), folder.Root));
        });
    }

    [Fact]
    public void Mutated_scenario_text() =>
        Fuzz(random => (MutateText(Text("everything.json"), random), text => Load(text, Samples.Folder)));

    [Fact]
    public void Scenarios_with_other_values() =>
        Fuzz(random => (Replace(Text("everything.json"), random), text => Load(text, Samples.Folder)));

    [Fact]
    public void Results_with_other_values() =>
        Fuzz(random => (Replace(Text("result.json"), random), text => ResultFile.Parse(text, Small)));

    [Fact]
    public void Mutated_overrides() => Fuzz(random =>
    {
        var path = random.GetItems(
            ["resolvents[2].compute", "faults.1.rate", "design.kind", "network.latency.1", "resolvents.Lima.name"], 1)[0];
        var assignment = $"{path}={Values[random.Next(Values.Length)]}";
        return (
            random.Next(2) == 0 ? assignment : MutateText(assignment, random),
            text => Load(Text("everything.json"), Samples.Folder, text));
    });

    [Fact]
    public void Mutated_pasted_matrices() => Fuzz(random =>
    {
        var pasted = random.GetItems(
            ["[0 1 2; 3 0 4; 5 6 0]", "array([[0., 1],\n [1, 0]])", "  [,1] [,2]\n[1,] 0 1\n[2,] 1 0", "1 & 2 \\\\ 3 & 4"], 1)[0];
        return (
            MutateText(pasted, random), text => MatrixText.Read(TextFile.Of("", text), TableFormat.Detected, Small, []));
    });

    private static void Fuzz(Func<Random, (string Input, Action<string> Read)> draw)
    {
        var refused = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var (input, read) = draw(new Random(seed));
            var error = Record.Exception(() => read(input));
            var isClear = error is InputException { Problems: [_, ..] problems }
                && problems.All(p => p.Cause.Length > 0 && p.Cure.Length > 0);
            if (error is not null && !isClear)
                Assert.Fail($"Seed {seed}: {error}\n{JsonSerializer.Serialize(input)}");
            refused += isClear ? 1 : 0;
        }

        // Mutations that all pass, or that all fail, would reach little of a reader.
        Assert.InRange(refused, 1, Rounds - 1);
    }

    private static string Text(string sample) => File.ReadAllText(Samples.PathOf(sample));

    private static void Load(string json, string folder, params string[] overrides) =>
        ScenarioFile.ToJson(
            ScenarioFile.Parse(json, new() { ConfiningFolder = folder, Limits = Small, Overrides = [.. overrides] }));

    private static string MutateText(string text, Random random) =>
        Encoding.UTF8.GetString(Mutate(Encoding.UTF8.GetBytes(text), random));

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            var start = random.Next(bytes.Length + 1);
            var end = Math.Min(bytes.Length, start + random.Next(random.Next(4) == 0 ? 60 : 3));
            byte[] middle = random.Next(6) switch
            {
                0 => [],
                1 => [(byte)random.Next(256)],
                2 => [.. bytes[start..end], .. bytes[start..end]],
                _ => Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]),
            };
            bytes = [.. bytes[..start], .. middle, .. bytes[end..]];
        }

        return bytes;
    }

    private static string Replace(string json, Random random)
    {
        static IEnumerable<JsonNode> Within(JsonNode? node) =>
            ((node as JsonObject)?.Select(member => member.Value) ?? node as JsonArray ?? []).OfType<JsonNode>()
                .SelectMany(child => Within(child).Append(child));

        var root = JsonNode.Parse(json, null, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip })!;
        var node = random.GetItems(Within(root).ToArray(), 1)[0];
        if (node.Parent is JsonObject parent && random.Next(8) == 0)
            parent.Remove(node.GetPropertyName());
        else if (node.Parent is JsonObject)
            node.Parent[node.GetPropertyName()] = JsonNode.Parse(Values[random.Next(Values.Length)]);
        else
            node.Parent![node.GetElementIndex()] = JsonNode.Parse(Values[random.Next(Values.Length)]);
        return root.ToJsonString();
    }
}
