using System.Text.Json;
using static System.FormattableString;

namespace ActorSplit;

/// <summary>Pieces of sentences that every library spells alike, in any culture.</summary>
internal static class Wording
{
    /// <summary>A member of an enumeration as files spell it.</summary>
    public static string Of(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    /// <summary>Such as "1 run" or "1,000 runs".</summary>
    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
