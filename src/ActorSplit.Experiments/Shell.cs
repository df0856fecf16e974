namespace ActorSplit.Experiments;

/// <summary>Writes commands that a POSIX shell reads back word for word.</summary>
internal static class Shell
{
    /// <summary>The command that runs a scenario file with these overrides and this seed.</summary>
    public static string Run(string path, IEnumerable<string> overrides, long seed)
    {
        string[] words =
        [
            "actorsplit", "run", path.StartsWith('-') ? $"./{path}" : path,
            .. overrides.SelectMany(setting => new[] { "--set", setting }), "--seed", Invariant($"{seed}"),
        ];
        return string.Join(' ', words.Select(Quote));
    }

    private static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-+=./:,@".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''")}'";
}
