namespace ActorSplit;

/// <summary>An immutable linear constraint on Z and W, made by comparing two of <see cref="DesignExpression"/>.</summary>
public sealed class DesignConstraint
{
    internal DesignConstraint(DesignExpression excess, bool isEquality) => (Excess, IsEquality) = (excess, isEquality);

    /// <summary>What must be 0, or at least 0.</summary>
    internal DesignExpression Excess { get; }

    internal bool IsEquality { get; }
}
