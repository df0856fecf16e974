using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Sdp.Tests;

/// <summary>Seeded problems of every shape that the model allows, built around a known point or ray.</summary>
internal static class RandomProblems
{
    /// <summary>Has interior points on both sides, so an optimum exists.</summary>
    public static SdpProblem Solvable(int seed)
    {
        var random = new Random(seed);
        var problem = new SdpProblem();
        var point = Enumerable.Range(0, random.Next(1, 25)).Select(_ => Draw(random)).ToArray();
        foreach (var _ in point)
            problem.AddVariable(Draw(random));
        for (var blocks = random.Next(4); blocks > 0; blocks--)
            AddBlockAround(problem.AddBlock(random.Next(1, 40)), point, random);
        for (var i = 0; i < point.Length; i++)
        {
            problem.AddInequality([(i, 1)], -10);
            problem.AddInequality([(i, -1)], -10);
        }

        // Each equality comes twice, so they are dependent.
        for (var rows = random.Next(point.Length); rows > 0; rows--)
        {
            var terms = Enumerable.Range(0, 3).Select(_ => (Variable: random.Next(point.Length), Weight: Draw(random))).ToArray();
            var value = terms.Sum(term => term.Weight * point[term.Variable]);
            problem.AddEquality(terms, value);
            problem.AddEquality([.. terms.Select(term => (term.Variable, -3 * term.Weight))], -3 * value);
        }

        return problem;
    }

    /// <summary>Every A_i is orthogonal to a positive definite matrix with which C has a negative product.</summary>
    public static SdpProblem Infeasible(int seed)
    {
        var random = new Random(seed);
        var size = random.Next(2, 20);
        var root = Symmetric(random, size);
        var ray = root * root;
        ray /= ray.FrobeniusNorm();
        var matrices = Enumerable.Range(0, random.Next(2, 2 + size)).Select(_ => Symmetric(random, size))
            .Select((matrix, i) => matrix - ((matrix * ray).Trace() + (i == 0 ? 0.1 : 0)) * ray).ToList();
        return FromMatrices(matrices, [.. matrices.Skip(1).Select(matrix => matrix.Trace())]);
    }

    /// <summary>The matrices sum to a positive definite one while the costs sum to -1.</summary>
    public static SdpProblem Unbounded(int seed)
    {
        var random = new Random(seed);
        var size = random.Next(2, 20);
        var matrices = Enumerable.Range(0, random.Next(2, 2 + size)).Select(_ => Symmetric(random, size)).ToList();
        var costs = matrices.Skip(1).Select(_ => Draw(random)).ToList();
        var root = Symmetric(random, size);
        matrices.Add(root * root - matrices.Skip(1).Aggregate((left, right) => left + right));
        return FromMatrices(matrices, [.. costs, -1 - costs.Sum()]);
    }

    private static SdpProblem FromMatrices(List<Matrix<double>> constantThenCoefficients, double[] costs)
    {
        var problem = new SdpProblem();
        var block = problem.AddBlock(constantThenCoefficients[0].RowCount);
        int[] variables = [SdpProblem.Constant, .. costs.Select(cost => problem.AddVariable(cost))];
        foreach (var (variable, matrix) in variables.Zip(constantThenCoefficients))
        {
            foreach (var (row, column, value) in matrix.EnumerateIndexed().Where(entry => entry.Item1 <= entry.Item2))
                block.AddEntry(variable, row, column, value);
        }

        return problem;
    }

    /// <summary>Makes the block the identity at the point, from shared dense, sparse and unit vectors.</summary>
    private static void AddBlockAround(LmiBlock block, double[] point, Random random)
    {
        var vectors = Enumerable.Range(0, 30).Select(k => (k % 3) switch
        {
            0 => block.AddVector([.. Enumerable.Range(0, block.Size).Select(_ => Draw(random))]),
            1 => block.AddSparseVector([(random.Next(block.Size), 1), (random.Next(block.Size), -1)]),
            _ => block.UnitVector(random.Next(block.Size)),
        }).ToArray();
        var isRankOne = random.Next(3) == 0;
        for (var variable = 0; variable < point.Length; variable++)
        {
            for (var terms = random.Next(8) == 0 ? 80 : random.Next(3); terms > 0; terms--)
            {
                var (weight, u) = (Draw(random), vectors[random.Next(vectors.Length)]);
                var v = isRankOne ? u : vectors[random.Next(vectors.Length)];
                block.AddTerm(variable, weight, u, v);
                block.AddTerm(SdpProblem.Constant, -weight * point[variable], u, v);
            }
        }

        for (var i = 0; i < block.Size; i++)
            block.AddEntry(SdpProblem.Constant, i, i, 1);
    }

    private static Matrix<double> Symmetric(Random random, int size)
    {
        var matrix = Matrix<double>.Build.Dense(size, size, (_, _) => Draw(random));
        return matrix + matrix.Transpose();
    }

    private static double Draw(Random random) => 2 * random.NextDouble() - 1;
}
