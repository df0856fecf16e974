namespace ActorSplit.Design;

/// <summary>
/// The search over patterns of edges, which lives in a package of its own because its solver is a large download.
/// </summary>
internal interface IDesignSearch
{
    /// <summary>Makes the design of a valid scenario whose request is a <see cref="SearchSpec"/>.</summary>
    DesignResult Search(Scenario scenario, IProgress<ProgressReport>? progress, CancellationToken cancellation);
}
