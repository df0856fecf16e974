using System.Collections.Immutable;

namespace ActorSplit.Scenarios;

/// <summary>Where a data set comes from, as a scenario says it. Rows count from 1, before any is dropped.</summary>
internal sealed record DataSource(TableSource Table)
{
    public string? Target { get; init; }

    public ImmutableArray<string> Columns { get; init; } = [];

    public ImmutableArray<string> Ignore { get; init; } = [];

    public (int First, int Last)? Rows { get; init; }

    public bool DropMissing { get; init; }

    public int? Features { get; init; }

    public int? FirstIndex { get; init; }
}
