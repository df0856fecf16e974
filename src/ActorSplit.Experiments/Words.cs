namespace ActorSplit.Experiments;

/// <summary>Pieces of the sentences that experiments write.</summary>
internal static class Words
{
    /// <summary>A member of an enumeration as files spell it.</summary>
    public static string Of(Enum value) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    public static string Count(int count, string thing) => Invariant($"{count:N0} {thing}{(count == 1 ? "" : "s")}");
}
