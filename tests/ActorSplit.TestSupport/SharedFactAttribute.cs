using Xunit;

namespace ActorSplit.TestSupport;

/// <summary>A fact that reads the reference folder.</summary>
public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Repository.SharedSkipReason;
}
