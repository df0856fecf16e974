using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Design.Tests;

/// <summary>Random designs and classes, and the paper's norms written out directly.</summary>
internal static class CertificateSamples
{
    public static MatrixBuilder<double> Build => Matrix<double>.Build;

    /// <summary>The paper's class 1, or class 2 with the last operator unrestricted.</summary>
    public static OperatorClass[] PaperClasses(int size, bool lastUnrestricted = false) =>
        [.. Enumerable.Range(1, size).Select(i => lastUnrestricted && i == size ? OperatorClass.Unrestricted : new(1, 2))];

    /// <summary>Z mixes two rings and has a random diagonal, W is a random part of Z, and the order is random.</summary>
    public static SplittingDesign RandomDesign(Random random, int size)
    {
        Matrix<double> z = Build.Dense(size, size), w = Build.Dense(size, size);
        var diagonal = 1.5 + random.NextDouble();
        foreach (var share in new[] { 0.3, 0.7 })
        {
            var ring = Shuffled(random, size);
            for (var k = 0; k < size; k++)
            {
                var edge = Edge(size, ring[k], ring[(k + 1) % size]) * (share * diagonal / 2);
                (z, w) = (z + edge, w + edge * (0.3 + 0.6 * random.NextDouble()));
            }
        }

        return SplittingDesign.FromMatrices(z, w, Shuffled(random, size));
    }

    /// <summary>Wide, narrow, exact and gradient classes, and at most one without a Lipschitz constant.</summary>
    public static OperatorClass[] RandomClasses(Random random, int size) =>
    [
        .. Enumerable.Range(0, size).Select(i => (i, Mu: 0.3 + random.NextDouble(), Kind: random.Next(6))).Select(d => d switch
        {
            { i: 0, Kind: < 2 } => new OperatorClass(d.Kind * d.Mu),
            { Kind: 2 } => new OperatorClass(d.Mu, d.Mu),
            { Kind: 3 } => new OperatorClass(d.Mu, d.Mu * 1.0005),
            _ => new OperatorClass(d.Mu, d.Mu + 0.2 + 2 * random.NextDouble(), gradient: d.Kind == 4),
        }),
    ];

    public static Matrix<double> Edge(int size, int i, int j)
    {
        var edge = Build.Dense(size, size);
        (edge[i, i], edge[j, j], edge[i, j], edge[j, i]) = (1, 1, -1, -1);
        return edge;
    }

    /// <summary>The matrix N for which v'Nv is the squared norm of v, or of z, when v sums to zero.</summary>
    public static Matrix<double> NormMatrix(SplittingDesign design, ContractionForm form) =>
        form == ContractionForm.V ? Build.DenseIdentity(design.Size) : (design.W + 1.0 / design.Size).Inverse();

    /// <summary>
    /// The exact worst ratio of one iteration of (12) on linear operators, which are square matrices of one size.
    /// </summary>
    public static double LinearFactor(SplittingDesign design, Matrix<double>[] operators, double step, ContractionForm form)
    {
        var identity = Build.DenseIdentity(operators[0].RowCount);
        var all = Build.DenseIdentity(design.Size);
        var resolvents = (all - design.L).KroneckerProduct(identity) + operators.Aggregate((a, b) => a.DiagonalStack(b));
        var iteration = all.KroneckerProduct(identity) - step * design.W.KroneckerProduct(identity) * resolvents.Inverse();
        var root = NormMatrix(design, form).Cholesky().Factor.Transpose();
        var zeroSum = root.Inverse() * Build.DenseOfColumnVectors((root * (all - 1.0 / design.Size)).Range());
        return Math.Pow((root.KroneckerProduct(identity) * iteration * zeroSum.KroneckerProduct(identity)).L2Norm(), 2);
    }

    private static int[] Shuffled(Random random, int size)
    {
        var order = Enumerable.Range(0, size).ToArray();
        random.Shuffle(order);
        return order;
    }
}
