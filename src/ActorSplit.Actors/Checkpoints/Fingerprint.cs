using System.Security.Cryptography;
using System.Text.Json;
using ActorSplit.Scenarios;

namespace ActorSplit.Actors;

/// <summary>A hash of each part of a scenario that a run depends on, so that a mismatch can be named.</summary>
/// <param name="Parts">By the field's name. A field at its default is left out, so that later formats can add fields.</param>
internal sealed record Fingerprint(IReadOnlyDictionary<string, string> Parts)
{
    private static readonly string[] Irrelevant = ["version", "name", "target", "stop", "expect", "candidates", "notes"];

    public static Fingerprint Of(Scenario scenario)
    {
        using var document = JsonDocument.Parse(JsonOf(scenario));
        var parts = document.RootElement.EnumerateObject().Where(field => !Irrelevant.Contains(field.Name))
            .ToDictionary(field => field.Name, field => HashOf(writer => Write(writer, field.Value)));
        parts["operators or their data"] = HashOf(writer =>
        {
            foreach (var resolvent in scenario.Resolvents)
                writer.WriteOptional(resolvent.Operator, writer.WriteOperator);
        });
        return new Fingerprint(parts);
    }

    public IEnumerable<string> DifferencesFrom(Fingerprint other) =>
        Parts.Keys.Union(other.Parts.Keys).Where(name => Parts.GetValueOrDefault(name) != other.Parts.GetValueOrDefault(name));

    private static string JsonOf(Scenario scenario)
    {
        var bare = scenario with
        {
            Resolvents = [.. scenario.Resolvents.Select(resolvent => resolvent with { Operator = null, Worker = null })],
            Dimension = scenario.VectorLength,
            Candidates = [],
        };
        try
        {
            return ScenarioFile.ToJson(bare);
        }
        catch (InputException)
        {
            // A user's own delay, fault or design term has no spelling.
            // What decides the iterates still has, as the design is saved.
            return ScenarioFile.ToJson(bare with
            {
                Resolvents = [.. bare.Resolvents.Select(resolvent => resolvent with { Compute = Duration.Zero })],
                Network = Network.Default,
                Design = NamedSpec.MalitskyTam,
                Faults = [],
            });
        }
    }

    /// <summary>The value without its layout.</summary>
    private static void Write(BinaryWriter writer, JsonElement value)
    {
        using var json = new Utf8JsonWriter(writer.BaseStream);
        value.WriteTo(json);
    }

    private static string HashOf(Action<BinaryWriter> write) => Convert.ToHexString(WriteHashed(Stream.Null, write));

    /// <summary>Writes to the stream, and returns the SHA-256 of what was written.</summary>
    public static byte[] WriteHashed(Stream stream, Action<BinaryWriter> write)
    {
        using var hash = SHA256.Create();
        using (var writer = new BinaryWriter(
            new BufferedStream(new CryptoStream(stream, hash, CryptoStreamMode.Write, leaveOpen: true))))
        {
            write(writer);
        }

        return hash.Hash!;
    }
}
