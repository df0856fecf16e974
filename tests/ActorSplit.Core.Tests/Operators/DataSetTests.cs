using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Core.Tests;

public sealed class DataSetTests
{
    [Fact]
    public void Shards_are_consecutive_and_even()
    {
        var shards = Numbered([1, 2, 3, 4, 5, 6, 7]).Split(3);

        Assert.Equal([[1, 2, 3], [4, 5], [6, 7]], shards.Select(shard => shard.Targets.ToArray()));
        Assert.Equal([1, 4, 6], shards.Select(shard => shard.Row(0)[0]));
    }

    [Fact]
    public void Rows_that_do_not_exist_are_refused()
    {
        Assert.Throws<InputException>(() => Numbered([1, 2]).Split(3));
        Assert.Throws<InputException>(() => Numbered([1, 2]).Slice(1, int.MaxValue));
    }

    [Theory]
    [InlineData(0, 1, "Labels 0/1 were mapped to -1/+1.")]
    [InlineData(1, 2, "Labels 1/2 were mapped to -1/+1.")]
    [InlineData(-1, 1, null)]
    public void A_shard_with_one_label_is_mapped_as_its_whole_table_is(double negative, double positive, string? note)
    {
        var table = Numbered([negative, negative, positive, positive]);
        IOperator[] shards =
        [
            .. table.Split(2).Select(shard => Operators.Hinge(shard)),
            .. OperatorCatalog.Split(Operators.AddQuadratic(Operators.Hinge(table), 0), 2),
        ];

        Assert.Equal([5, 0, 5, 0], shards.Select(shard => shard.Value([1])));
        Assert.All(shards, shard => Assert.Equal(note, OperatorCatalog.Notes(shard).SingleOrDefault()));
    }

    [Fact]
    public void Later_changes_to_the_arguments_do_not_reach_an_operator()
    {
        var matrix = Matrix<double>.Build.Dense(1, 1, 1);
        double[] vector = [1];
        IOperator[] made = [Operators.LeastSquares(new DataSet(matrix, vector)), Operators.Affine(matrix, vector)];

        matrix[0, 0] = vector[0] = 100;

        Assert.Equal([2, 1], made.Select(one => Math.Round(one.At([3])[0], 12)));
    }

    private static DataSet Numbered(double[] targets) =>
        new(Matrix<double>.Build.Dense(targets.Length, 1, (i, _) => i + 1), targets);
}
