namespace ActorSplit.Hosting;

/// <summary>The names to give to OpenTelemetry and to health check filters.</summary>
public static class ActorSplitTelemetry
{
    /// <summary>The name of the <c>Meter</c> and of the <c>ActivitySource</c>.</summary>
    public const string SourceName = "ActorSplit";

    /// <summary>The name of the health check.</summary>
    public const string HealthCheckName = "actorsplit";
}
