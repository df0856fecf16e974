using System.Text.Json;

namespace ActorSplit.Scenarios;

/// <summary>A JSON value that knows where it stands. Keys match in any letter case.</summary>
internal sealed class Node(JsonValueKind kind, int line)
{
    /// <summary>The line of a value that an override gave.</summary>
    public const int Overridden = -1;

    private List<Node>? _children;

    public JsonValueKind Kind => kind;

    public int Line => line;

    /// <summary>A string's content, or a number as it was written. Null for a number in <see cref="Numbers"/>.</summary>
    public string? Text { get; init; }

    public double Number { get; init; }

    /// <summary>The items of a list that holds only numbers, which need no node each until one is asked for.</summary>
    public double[]? Numbers { get; set; }

    public Node? Parent { get; private set; }

    /// <summary>The key as it was written, for a member of an object.</summary>
    public string? Key { get; private set; }

    public int Count => Numbers?.Length ?? _children?.Count ?? 0;

    /// <summary>The members of an object or the items of a list.</summary>
    public IReadOnlyList<Node> Children => _children ??= [.. (Numbers ?? []).Select((number, i) =>
        new Node(JsonValueKind.Number, line) { Number = number, Parent = this, Index = i })];

    /// <summary>The field as messages spell it, with lists counted from 1.</summary>
    public string Path => Parent is null ? ""
        : Key is null ? Invariant($"{Parent.Path}[{Index + 1}]")
        : $"{Parent.Path}{(Parent.Parent is null ? "" : ".")}{Names.Quote(Key)[1..^1]}";

    /// <summary>The value, for a message.</summary>
    public string Shown => kind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => Names.Quote(Text),
        JsonValueKind.Number => Invariant($"{Number}"),
        _ => kind.ToString().ToLowerInvariant(),
    };

    private int Index { get; set; }

    public Node? this[string key] => kind == JsonValueKind.Object ? _children?.Find(child => child.HasKey(key)) : null;

    public bool HasKey(string key) => string.Equals(Key, key, StringComparison.OrdinalIgnoreCase);

    public void Add(string? key, Node child) => Put(Count, key, child);

    /// <summary>Replaces the child at <paramref name="index"/>, or adds one after the last.</summary>
    public void Put(int index, string? key, Node child)
    {
        var children = Thaw();
        (child.Parent, child.Key, child.Index) = (this, key, index);
        if (index == children.Count)
            children.Add(child);
        else
            children[index] = child;
    }

    public void RemoveAt(int index)
    {
        var children = Thaw();
        children.RemoveAt(index);
        for (var i = index; i < children.Count; i++)
            children[i].Index = i;
    }

    /// <summary>An object in this value's place, with the value as its one member.</summary>
    public Node Wrapped(string key)
    {
        var wrapper = new Node(JsonValueKind.Object, line) { Parent = Parent, Key = Key, Index = Index };
        wrapper.Add(key, new Node(kind, line) { Text = Text });
        return wrapper;
    }

    /// <summary>The deepest value along a place such as <c>resolvents[2].compute</c>.</summary>
    public Node Nearest(string place)
    {
        var node = this;
        foreach (var step in place.Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries))
        {
            var isItem = int.TryParse(step, System.Globalization.CultureInfo.InvariantCulture, out var number) && number >= 1
                && number <= node.Count;
            if ((node.Kind == JsonValueKind.Array && isItem ? node.Children[number - 1] : node[step]) is not { } next)
                break;
            node = next;
        }

        return node;
    }

    private List<Node> Thaw()
    {
        _ = Children;
        Numbers = null;
        return _children!;
    }
}
