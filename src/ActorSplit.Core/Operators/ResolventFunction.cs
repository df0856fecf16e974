namespace ActorSplit;

/// <summary>A user's resolvent, under the rules of <see cref="IOperator.Resolve"/>. The two spans never overlap.</summary>
public delegate void ResolventFunction(ReadOnlySpan<double> point, double scale, Span<double> result);
