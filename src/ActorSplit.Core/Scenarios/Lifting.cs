namespace ActorSplit;

/// <summary>Which iteration runs: (12), or (11) with one of Section 3.1's factors M' M = W.</summary>
public enum Lifting
{
    /// <summary>Iteration (12), in v.</summary>
    None,

    /// <summary>One row of M per edge of W, (20). W may have no positive entry off its diagonal.</summary>
    Edges,

    /// <summary>A sparse Cholesky factor, with n - 1 rows.</summary>
    Cholesky,

    /// <summary>Scaled eigenvectors, with n - 1 rows.</summary>
    Eigen,
}
