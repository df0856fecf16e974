namespace ActorSplit;

/// <summary>The off-diagonal entries of Z and W for one pair of resolvents. An entry of exactly 0 is no edge.</summary>
/// <param name="First">The lower index.</param>
/// <param name="Second">The higher index.</param>
/// <param name="Z">The entry of Z, usually negative.</param>
/// <param name="W">The entry of W, usually negative.</param>
public readonly record struct DesignEdge(int First, int Second, double Z, double W);
