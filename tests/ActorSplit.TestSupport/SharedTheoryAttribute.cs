using Xunit;

namespace ActorSplit.TestSupport;

/// <summary>A theory that reads the reference folder.</summary>
public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Repository.SharedSkipReason;
}
