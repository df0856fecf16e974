namespace ActorSplit;

/// <summary>
/// A convex, continuously differentiable loss of one number for each row: its prediction a_i.x, less an offset.
/// </summary>
internal interface IRowLoss
{
    /// <summary>The first derivative, and the second or one of its one-sided values.</summary>
    (double Slope, double Curvature) At(int row, double argument);
}
