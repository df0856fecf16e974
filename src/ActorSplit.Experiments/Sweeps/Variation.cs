using ActorSplit.Scenarios;

namespace ActorSplit.Experiments;

/// <summary>One axis of a sweep's grid.</summary>
/// <param name="Path">The field of the scenario, as an override names it.</param>
/// <param name="Values">Its values, each as an override spells it.</param>
public sealed record Variation(string Path, ImmutableArray<string> Values)
{
    /// <summary>Reads <c>PATH=A,B,C</c>. A comma inside brackets, braces or double quotes belongs to its value.</summary>
    /// <exception cref="InputException">The text is not of that form.</exception>
    public static Variation Parse(string text)
    {
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts is not [{ Length: > 0 } path, var list])
            throw Refuse(text, "is not of the form PATH=A,B,C");

        var values = ImmutableArray.CreateBuilder<string>();
        var (start, depth, isQuoted) = (0, 0, false);
        for (var at = 0; at < list.Length && depth >= 0; at++)
        {
            switch (list[at])
            {
                case '\\' when isQuoted:
                    at++;
                    break;
                case '"':
                    isQuoted = !isQuoted;
                    break;
                case '[' or '{' when !isQuoted:
                    depth++;
                    break;
                case ']' or '}' when !isQuoted:
                    depth--;
                    break;
                case ',' when !isQuoted && depth == 0:
                    values.Add(list[start..at].Trim());
                    start = at + 1;
                    break;
            }
        }

        values.Add(list[start..].Trim());
        if (depth != 0 || isQuoted)
            throw Refuse(text, "has a bracket or quote without its partner");
        return values.Contains("") ? throw Refuse(text, "has an empty value") : new Variation(path, values.ToImmutable());
    }

    private static InputException Refuse(string text, string cause) =>
        new("--vary", $"{Names.Quote(text)} {cause}", "Write it like step=0.5,0.9");
}
