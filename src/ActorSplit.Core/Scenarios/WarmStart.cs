using System.Collections.Immutable;

namespace ActorSplit;

/// <summary>A primal and dual estimate to start from, as in Theorem 2. It suits any design, step and scale.</summary>
/// <param name="Solution">The estimate of x.</param>
/// <param name="Dual">One row per resolvent, or empty for zeros.</param>
public sealed record WarmStart(ImmutableArray<double> Solution, ImmutableArray<ImmutableArray<double>> Dual);
