using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ActorSplit.Scenarios;

namespace ActorSplit.Experiments;

/// <summary>
/// The finished runs of a sweep, one line of JSON each, after a line with the version. A run is known by its seed and its
/// scenario's fingerprint, so a sweep may resume with more seeds or values. A line that a kill cut short is run again.
/// </summary>
internal sealed class SweepJournal : IDisposable
{
    private const string Header = """{"version":1,"journal":"sweep"}""";
    private const string Finished = """{"finished":true}""";

    private readonly Dictionary<(string Scenario, long Seed), SweepRun> _earlier = [];
    private readonly string _path;
    private readonly FileStream _file;

    private SweepJournal(string path) =>
        (_path, _file) = (path, new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0));

    /// <summary>Why runs stopped being recorded, if they did. The sweep goes on, since it has them in memory.</summary>
    public string? Failure { get; private set; }

    /// <summary>Opens or starts the journal of the scenarios with these fingerprints.</summary>
    /// <exception cref="InputException">It cannot be opened, or it holds an unfinished sweep of something else.</exception>
    public static SweepJournal Open(string path, IReadOnlySet<string> scenarios)
    {
        SweepJournal? journal = null;
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            journal = new SweepJournal(path);
            journal.Read(scenarios);
            return journal;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
        {
            journal?.Dispose();
            throw error as InputException ?? new InputException(
                path, $"the journal cannot be opened ({error.Message.TrimEnd('.')})",
                "Use a folder that no other sweep is using");
        }
    }

    public SweepRun? Find(string scenario, long seed) => _earlier.GetValueOrDefault((scenario, seed));

    public void Add(string scenario, SweepRun run) => Append(new JsonObject
    {
        ["scenario"] = scenario,
        ["seed"] = run.Seed,
        ["status"] = Wording.Of(run.Status),
        ["iterations"] = run.Iterations,
        ["time"] = run.Time.Milliseconds,
        ["messages"] = run.Messages,
        ["objective"] = run.Objective,
        ["traceHash"] = run.TraceHash,
        ["succeeded"] = run.Succeeded,
        ["warnings"] = new JsonArray([.. run.Warnings.Select(warning => JsonValue.Create(warning))]),
    }.ToJsonString());

    /// <summary>Notes that nothing is left to resume, so that another scenario's sweep may take the file over.</summary>
    public void Finish() => Append(Finished);

    public void Dispose() => _file.Dispose();

    private void Read(IReadOnlySet<string> scenarios)
    {
        using var reader = new StreamReader(_file, leaveOpen: true);
        if (reader.ReadLine() is not (null or Header))
            throw new InputException(_path, "it is not a sweep's journal of version 1", "Remove it, or use another folder");

        var (isFinished, hasOthers) = (false, false);
        while (reader.ReadLine() is { } line)
        {
            isFinished = line == Finished;
            if (Parse(line) is not var (scenario, run))
                continue;
            if (scenarios.Contains(scenario))
                _earlier[(scenario, run.Seed)] = run;
            else
                hasOthers = true;
        }

        if (_earlier.Count > 0)
        {
            // Ends a line that was cut short.
            Append("");
            return;
        }

        if (hasOthers && !isFinished)
        {
            throw new InputException(
                _path, "it holds an unfinished sweep of another scenario, or of this one before it changed",
                "Finish that sweep, use another folder, or remove the file to start afresh");
        }

        _file.SetLength(0);
        Append(Header);
    }

    private static (string Scenario, SweepRun Run)? Parse(string line)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            var entry = document.RootElement;
            var objective = entry.GetProperty("objective");
            var run = new SweepRun(
                entry.GetProperty("seed").GetInt64(), [], Enum.Parse<RunStatus>(Text("status"), ignoreCase: true),
                entry.GetProperty("iterations").GetInt64(), new Duration(entry.GetProperty("time").GetDouble()),
                entry.GetProperty("messages").GetInt64(),
                objective.ValueKind == JsonValueKind.Null ? null : objective.GetDouble(),
                Text("traceHash"), entry.GetProperty("succeeded").GetBoolean())
            {
                Warnings = [.. entry.GetProperty("warnings").EnumerateArray().Select(warning => warning.GetString() ?? "")],
            };
            return (Text("scenario"), run);

            string Text(string field) => entry.GetProperty(field).GetString() ?? throw new FormatException();
        }
        catch (Exception error) when (
            error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    private void Append(string line)
    {
        lock (_file)
        {
            try
            {
                if (Failure is null)
                    _file.Write(Encoding.UTF8.GetBytes(line + "\n"));
            }
            catch (IOException error)
            {
                Failure = $"The journal is incomplete, so resuming would repeat some runs: {Names.Printable(error.Message)}";
            }
        }
    }
}
