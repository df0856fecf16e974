using System.Text.Json;

namespace ActorSplit.Scenarios;

/// <summary>Reads and writes designs as JSON. A design that is read back has the same bits.</summary>
public static class DesignFile
{
    /// <summary>Reads and validates a design, dense or as edges, from its own file or from a saved result or analysis.</summary>
    /// <exception cref="InputException">The file cannot be read, or holds no valid design.</exception>
    public static DesignResult Load(string path, Limits? limits = null) =>
        SavedFile.Load(path, SavedDesignCodec.InAnyFile, limits);

    /// <summary>Reads a design from text, as <see cref="Load"/> does from a file.</summary>
    /// <exception cref="InputException">The text holds no valid design.</exception>
    public static DesignResult Parse(string json, Limits? limits = null) =>
        SavedFile.Read(TextFile.Of("", json), SavedDesignCodec.InAnyFile, limits);

    /// <summary>The indented JSON, ending with a line feed. Above 1,000 resolvents it lists edges, not matrices.</summary>
    public static string ToJson(DesignResult design) => Writing.ToText(json => Write(json, design));

    /// <summary>Writes that JSON atomically.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(string path, DesignResult design) => SavedFile.Save(path, json => Write(json, design));

    private static void Write(Utf8JsonWriter json, DesignResult design) =>
        SavedDesignCodec.Design.Write(new Writing(json), design);
}
