using System.Text.Json;

namespace ActorSplit.Scenarios;

/// <summary>Reads and writes scenarios as JSON. Every member is thread-safe.</summary>
public static class ScenarioFile
{
    /// <summary>
    /// Reads a scenario, with the tables and saved files that it names. The result is valid and within the limits.
    /// </summary>
    /// <exception cref="InputException">With every problem that was found, up to 100, each with its file and line.</exception>
    public static Scenario Load(string path, ScenarioFileOptions? options = null) => Open(path, options).Load();

    /// <summary>Reads a scenario's text, to be loaded later and as often as needed.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static ScenarioSource Open(string path, ScenarioFileOptions? options = null)
    {
        options ??= new();
        var file = new FileReader(options.Limits, options.ConfiningFolder).Read(path);
        return new ScenarioSource(file, options.BaseFolder ?? Path.GetDirectoryName(path) ?? "", options);
    }

    /// <summary>Reads a scenario from text, as <see cref="Load"/> does from a file.</summary>
    /// <exception cref="InputException">With every problem that was found, up to 100, each with its line.</exception>
    public static Scenario Parse(string json, ScenarioFileOptions? options = null)
    {
        options ??= new();
        Limits.Require(json.Length, options.Limits.FileBytes, nameof(Limits.FileBytes), "", "characters");
        return new ScenarioSource(TextFile.Of("", json), options.BaseFolder ?? options.ConfiningFolder ?? "", options).Load();
    }

    /// <summary>JSON that loads to the same run and needs no other file: all data is inline.</summary>
    /// <exception cref="InputException">The scenario is not valid, or has an operator, delay or fault of your own.</exception>
    public static string ToJson(Scenario scenario) => Writing.ToText(json => Write(json, scenario, null));

    /// <summary>
    /// Atomically writes JSON that loads to the same run. Data that was read from a file stays a reference to it,
    /// relative to the new file; everything else is inline.
    /// </summary>
    /// <exception cref="InputException">As for <see cref="ToJson"/>, or the file cannot be written.</exception>
    public static void Save(string path, Scenario scenario) =>
        SavedFile.Save(path, json => Write(json, scenario, Path.GetDirectoryName(Path.GetFullPath(path))));

    /// <summary>The JSON Schema of scenario files, with which editors complete and check them.</summary>
    public static string Schema()
    {
        var schemas = new Schemas();
        var schema = ScenarioCodec.Create().Schema(schemas);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", "ActorSplit scenario");
        schema["definitions"] = schemas.Definitions;
        return Schemas.Format(schema, "") + "\n";
    }

    private static void Write(Utf8JsonWriter json, Scenario scenario, string? folder)
    {
        scenario.Validate();
        ScenarioCodec.Create().Write(new Writing(json) { OmitsDefaults = true, Folder = folder }, scenario);
    }
}
