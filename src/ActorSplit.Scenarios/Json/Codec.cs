using System.Collections.Immutable;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ActorSplit.Scenarios;

/// <summary>One description of how a value is spelled in JSON, from which reader, writer and schema all come.</summary>
/// <param name="Read">Throws an <see cref="InputException"/> whose places start at the node.</param>
/// <param name="Write">Writes one JSON value.</param>
/// <param name="Schema">The JSON Schema of that value.</param>
internal sealed record Codec<T>(Func<Node, Reading, T> Read, Action<Writing, T> Write, Func<Schemas, JsonObject> Schema)
{
    /// <summary>
    /// A codec that is made on first use, so that a small scenario does not wait for the parts that it leaves out.
    /// </summary>
    public static Codec<T> Deferred(Func<Codec<T>> create)
    {
        Codec<T>? codec = null;
        return new(
            (node, reading) => (codec ??= create()).Read(node, reading),
            (writing, value) => (codec ??= create()).Write(writing, value),
            schemas => (codec ??= create()).Schema(schemas));
    }

    /// <summary>The same spelling for another type.</summary>
    public Codec<TOther> As<TOther>(Func<T, TOther> from, Func<TOther, T> to) =>
        new((node, reading) => from(Read(node, reading)), (writing, value) => Write(writing, to(value)), Schema);

    /// <summary>
    /// Also reads the values that <paramref name="applies"/> picks in another spelling, which is never written.
    /// </summary>
    public Codec<T> Or(Func<Node, bool> applies, Codec<T> other) => new(
        (node, reading) => applies(node) ? other.Read(node, reading) : Read(node, reading),
        Write,
        schemas => Schemas.AnyOf(Schema(schemas), other.Schema(schemas)));

    /// <summary>Also reads and writes, in another spelling, the values that <paramref name="prefers"/> picks.</summary>
    public Codec<T> Or(Func<Node, bool> applies, Codec<T> other, Func<T, bool> prefers) =>
        Or(applies, other) with { Write = (writing, value) => (prefers(value) ? other.Write : Write)(writing, value) };

    /// <summary>Applies one of the core's checks where the value is read, so that a problem gets its own line.</summary>
    public Codec<T> Checked(Action<T, Checklist> check) => this with
    {
        Read = (node, reading) =>
        {
            var (value, problems) = (Read(node, reading), new List<InputProblem>());
            check(value, new Checklist(reading.Roster.Count, problems));
            return problems.Count == 0 ? value : throw new InputException([.. problems]);
        },
    };

    /// <summary>The same, defined once in the schema.</summary>
    public Codec<T> Named(string name) => this with { Schema = schemas => schemas.Define(name, Schema) };

    /// <summary>
    /// A list. An item that cannot be read is reported, and <paramref name="standIn"/> keeps the others in their places.
    /// </summary>
    public Codec<ImmutableArray<T>> List(Func<T>? standIn = null) => new(
        (node, reading) =>
        {
            if (node.Kind != JsonValueKind.Array)
                throw Scalars.Mismatch(node, "a list", "Put the items in [ ]");

            var (items, isSound) = (ImmutableArray.CreateBuilder<T>(node.Count), true);
            foreach (var child in node.Children)
            {
                var isRead = reading.TryRead(this, child, out var item);
                items.Add(isRead || standIn is null ? item : standIn());
                isSound &= isRead || standIn is not null;
            }

            return isSound ? items.MoveToImmutable() : throw Reading.AlreadyReported();
        },
        (writing, items) => writing.List(items, Write),
        schemas => Schemas.ListOf(Schema(schemas)));
}
