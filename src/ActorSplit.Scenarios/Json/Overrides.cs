using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ActorSplit.Scenarios;

/// <summary>
/// Applies <c>PATH=VALUE</c> to a scenario's JSON before it is read, so that an override is checked like any field.
/// </summary>
internal static partial class Overrides
{
    public static void Apply(Node root, string assignment, Limits limits)
    {
        var match = Assignment().Match(assignment);
        var path = match.Success ? match.Groups["path"].Value.Trim() : assignment;
        try
        {
            if (!match.Success)
            {
                throw new InputException(
                    "", "this is not PATH=VALUE", "Write it as in design.blocks=2 or resolvents[2].compute=5ms");
            }

            var steps = match.Groups["step"].Captures.Select(step => step.Value.Trim()).ToArray();
            Limits.Require(steps.Length, limits.Nesting, nameof(limits.Nesting), "", "nested levels");
            Set(root, steps, ValueOf(match.Groups["value"].Value.Trim(), limits), limits);
        }
        catch (InputException error)
        {
            throw new InputException(
                [.. error.Problems.Select(problem => problem with { File = "--set", Place = Names.Quote(path)[1..^1] })]);
        }
    }

    // A shell eats quotes, so whatever is not JSON is text.
    private static Node ValueOf(string text, Limits limits)
    {
        try
        {
            return NodeParser.Parse(new TextFile("", text), limits, isOverride: true);
        }
        catch (InputException) when (text is not ['{', ..])
        {
            return text is ['[', .., ']'] && text.Contains(',') && !text.AsSpan(1, text.Length - 2).ContainsAny("[];")
                ? ListOf(text[1..^1].Split(',').Select(item => ValueOf(item.Trim(), limits)))
                : new Node(JsonValueKind.String, Node.Overridden) { Text = text };
        }
    }

    private static void Set(Node holder, string[] steps, Node value, Limits limits)
    {
        for (var depth = 0; ; depth++)
        {
            var (index, key) = holder.Kind == JsonValueKind.Array
                ? (ItemOf(holder, steps[depth]), null)
                : MemberOf(holder, steps[depth]);
            var existing = index < holder.Count ? holder.Children[index] : null;
            if (depth < steps.Length - 1)
            {
                holder.Put(index, key, Opened(existing, steps[depth + 1], limits));
                holder = holder.Children[index];
                continue;
            }

            // A misspelt key stays, so that it is reported.
            if (value.Kind == JsonValueKind.Null && existing is not null)
                holder.RemoveAt(index);
            else
                holder.Put(index, key, value);
            return;
        }
    }

    /// <summary>The value as a list or an object, which <paramref name="nextStep"/> can go into.</summary>
    private static Node Opened(Node? node, string nextStep, Limits limits)
    {
        if (node?.Kind is JsonValueKind.Object or JsonValueKind.Array)
            return node;
        if (node is { Kind: JsonValueKind.Number, Number: >= 0 } && node.HasKey("resolvents") && double.IsInteger(node.Number))
        {
            Limits.Require(node.Number, limits.Resolvents, nameof(limits.Resolvents), "", "resolvents");
            return ListOf(Enumerable.Range(0, (int)node.Number).Select(_ => new Node(JsonValueKind.Object, node.Line)));
        }

        if (node?.Kind == JsonValueKind.String && (node.HasKey("design") || node.HasKey("operator")))
            return node.Wrapped("kind");
        return IsNumber(nextStep, out _) ? ListOf([]) : new Node(JsonValueKind.Object, Node.Overridden);
    }

    private static (int Index, string? Key) MemberOf(Node holder, string key) =>
        (holder.Children.TakeWhile(child => !child.HasKey(key)).Count(), key);

    private static int ItemOf(Node list, string step)
    {
        if (IsNumber(step, out var number))
        {
            var canAppend = !list.HasKey("resolvents");
            return number >= 1 && number <= list.Count + (canAppend ? 1 : 0) ? number - 1 : throw new InputException(
                "", Invariant($"'{list.Path}' has {list.Count} entries, and no entry {number}"),
                "Count the entries as the file lists them, from 1");
        }

        var names = list.Children.Select(item => item["name"]?.Text ?? "").ToList();
        return Names.Find(names, step) is [var found] ? found : throw new InputException(
            "", $"no single entry of '{list.Path}' is named {Names.Quote(step)}",
            names.Exists(name => name.Length > 0) ? Names.Suggest(step, names) : "Give its number, from 1");
    }

    private static bool IsNumber(string step, out int number) =>
        int.TryParse(step, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out number);

    private static Node ListOf(IEnumerable<Node> items)
    {
        var list = new Node(JsonValueKind.Array, Node.Overridden);
        foreach (var item in items)
            list.Add(null, item);
        return list;
    }

    [GeneratedRegex(
        """
        \A (?<path> (?>(?<step>[^.\[\]=:]+))
                    (?> [.:](?<step>[^.\[\]=:]+) | \["(?<step>[^"]+)"\] | \[(?<step>[^\]]+)\] )* )
        \s* = (?<value>.*) \z
        """,
        RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Assignment();
}
