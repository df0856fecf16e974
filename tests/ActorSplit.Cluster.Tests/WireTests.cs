using System.Runtime.Serialization;
using ActorSplit.Scenarios;
using MathNet.Numerics.LinearAlgebra;

namespace ActorSplit.Cluster.Tests;

public sealed class WireTests
{
    [Theory]
    [InlineData("lasso")]
    [InlineData("logistic")]
    [InlineData("denoising")]
    [InlineData("portfolio")]
    [InlineData("matrix-game")]
    public void Operators_arrive_as_they_left(string example)
    {
        var scenario = ScenarioFile.Load(Repository.PathOf($"scenarios/{example}.json"));

        var arrived = scenario.Resolvents.Select(
            resolvent => resolvent with { Operator = ((Lodge)Decode(Wire.Encode(new Lodge(0, resolvent.Operator!)))).Operator });

        Assert.Equal(ScenarioFile.ToJson(scenario), ScenarioFile.ToJson(scenario with { Resolvents = [.. arrived] }));
    }

    [Fact]
    public void A_shard_carries_only_its_rows_and_a_vector_little_more_than_its_numbers()
    {
        var shard = new DataSet(Matrix<double>.Build.Dense(1000, 9, 1), new double[1000]).Slice(500, 10);

        Assert.InRange(Wire.Encode(new Lodge(0, Operators.LeastSquares(shard))).Length, 800, 850);
        Assert.InRange(Wire.Encode(new Delivery(0, 1, [1], new Output { X = new double[100] })).Length, 800, 840);
    }

    [Fact]
    public void A_length_is_checked_before_memory_is_taken() =>
        Assert.Throws<InvalidDataException>(
            () => Decode((byte[])[.. Wire.Encode(new Echo(false, 0, [])).Span[..^1], 0xFF, 0xFF, 0xFF, 0xFF, 0x07]));

    [Fact]
    public async Task A_node_reads_and_writes_no_other_types()
    {
        await using var node = new Node(NodeSettings.ForCoordinator(ClusterSecurity.Loopback), (_, _, _) => { });
        var serialization = node.Membership.System.Serialization;

        Assert.Throws<SerializationException>(() => serialization.Serialize(new Version(1, 0)));

        // Akka's numbers for JSON, protobuf, remote deployment, bytes, its odds and ends, primitives, system messages and
        // delivery.
        Assert.All([1, 2, 3, 4, 16, 17, 22, 36], id =>
            Assert.Contains(
                "Cannot find serializer",
                Assert.Throws<SerializationException>(() => serialization.Deserialize("{}"u8.ToArray(), id, "")).Message));
    }

    [Fact]
    public void A_clock_offset_ignores_a_lopsided_exchange_and_follows_a_drift()
    {
        var offset = new ClockOffset();

        offset.Observe(new Tick(0, 501), backAt: 2);
        offset.Observe(new Tick(10, 600), backAt: 101);
        Assert.Equal(500, offset.Milliseconds);

        offset.Observe(new Tick(1000, 1506), backAt: 1002);
        Assert.Equal(504, offset.Milliseconds);
    }

    private static object Decode(ReadOnlyMemory<byte> bytes) => Wire.Decode(new MemoryStream(bytes.ToArray()));
}
