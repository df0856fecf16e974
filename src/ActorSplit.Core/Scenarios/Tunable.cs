namespace ActorSplit;

/// <summary>A positive number, or the wish that the best one be chosen.</summary>
/// <param name="Value">The number, or null for the best.</param>
public readonly record struct Tunable(double? Value)
{
    /// <summary>Let ActorSplit choose.</summary>
    public static Tunable Optimal => default;

    /// <summary>A fixed number.</summary>
    public static implicit operator Tunable(double value) => new(value);
}
