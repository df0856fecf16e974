namespace ActorSplit;

/// <summary>A convex, continuously differentiable loss of each row's prediction a_i.x.</summary>
internal interface IRowLoss
{
    /// <summary>The first derivative, and the second or one of its one-sided values.</summary>
    (double Slope, double Curvature) At(int row, double prediction);
}
