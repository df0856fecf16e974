namespace ActorSplit.Scenarios.Tests;

public class LatencyTableTests
{
    private static readonly string[] Sites = ["São Paulo", "b", "c"];

    [Theory]
    [InlineData("from,São Paulo,b,c\nSão Paulo,0,1,2\nb,3,0,4.1\nc,5,6,0")]
    [InlineData(",C,sa\u0303o paulo,x,B\nb,4.1,3,9,\nx,9,9,,oops\nc,-,5,9,6\nSÃO PAULO,2,,9,1")]
    [InlineData("Latency (ms)\n\n;São Paulo;b;c;\nSão Paulo;0;1 ms;2000us;\nb;3;0;0,0041 s;\nc;5;6;0;")]
    [InlineData("from (us),São Paulo,b,c\nSão Paulo,0,1000,2000\nb,3000,0,4100\nc,5000,6000,0")]
    [InlineData("São Paulo,b,c\n0,1,2\n3,0,4.1\n5,6,0")]
    [InlineData("São Paulo,b,c\nSão Paulo,0,1,2\nb,3,0,4.1\nc,5,6,0")]
    [InlineData(",São Paulo,b,c\n0,0,1,2\n1,3,0,4.1\n2,5,6,0")]
    [InlineData(",from,São Paulo,b,c\n0,São Paulo,0,1,2\n1,b,3,0,4.1\n2,c,5,6,0")]
    [InlineData("c,b,São Paulo,from\n2,1,0,São Paulo\n4.1,0,3,b\n0,6,5,c")]
    [InlineData("note,from,São Paulo,b,c,to do\nok,São Paulo,0,1,2,x\nok,b,3,0,4.1,y\nok,c,5,6,0,z")]
    [InlineData("São Paulo,0,1,2\nb,3,0,4.1\nc,5,6,0")]
    [InlineData("0,1,2\n3,0,4.1\n5,6,0")]
    [InlineData(",1,2\n3,,4.1\n5,6,")]
    [InlineData("0 1 ms 2 ms\n3 ms 0 4.1 ms\n5 ms 6 ms 0")]
    [InlineData("# measured last week\n0 1 2\n3 0 4.1\n5 6 0")]
    [InlineData(",0,1,2\n0,0,1,2\n1,3,0,4.1\n2,5,6,0")]
    [InlineData("0,1,2\n0,1,2\n3,0,4.1\n5,6,0")]
    [InlineData("site,3,1,2\n1,2,0,1\n2,4.1,3,0\n3,0,5,6")]
    [InlineData("\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,2\n\"2\",3,0,4.1\n\"3\",5,6,0")]
    [InlineData("[0 1 2; 3 0 4.1; 5 6 0]")]
    [InlineData("from,to,latency\nSão Paulo,b,1\nSão Paulo,c,2\nb,São Paulo,3\nb,c,4.1\nc,São Paulo,5\nc,b,6")]
    [InlineData("São Paulo,b,1\nSão Paulo,c,2\nb,São Paulo,3\nb,c,4.1\nc,São Paulo,5\nc,b,6")]
    [InlineData("latency_us,Dst,loss,Src\n1000,2,0,1\n2000,3,0,1\n3000,1,0,2\n4100,3,0,2\n5000,1,0,3\n6000,2,0,3")]
    public void Every_layout_gives_the_same_latencies(string text) =>
        Assert.Equal([[0, 1, 2], [3, 0, 4.1], [5, 6, 0]], Read(text));

    [Theory]
    [InlineData(",São Paulo,b,c\nSão Paulo,,7,8\nb,,,9\nc,,,")]
    [InlineData(",São Paulo,b,c\nSão Paulo,,,\nb,7,,\nc,8,9,")]
    [InlineData(",São Paulo,b,c\nSão Paulo,-,-,-\nb,7,-,-\nc,8,9,-")]
    [InlineData(",São Paulo,b\nb,7\nc,8,9")]
    [InlineData("\"São Paulo\" b c\n\"São Paulo\" 0 7 8\nb   0 9\nc     0")]
    [InlineData("0\n7 0\n8 9 0")]
    [InlineData(",,\n7,,\n8,9,")]
    [InlineData(",7,8\n,,9\n,,")]
    [InlineData("0,7,8\n0,0,9\n0,0,0")]
    [InlineData("from,to,latency\nSão Paulo,b,7\nc,São Paulo,8\nb,c,9")]
    public void One_triangle_gives_both_directions(string text) => Assert.Equal([[0, 7, 8], [7, 0, 9], [8, 9, 0]], Read(text));

    [Theory]
    [InlineData("0,,2\n3,0,4\n5,6,0", "row 1, column 2: the latency is missing")]
    [InlineData(",São Paulo,b,c\nSão Paulo,0,,2\nb,,0,4\nc,5,6,0", "from 'São Paulo' to 'b': the latency is missing")]
    [InlineData("from,to,latency\nSão Paulo,b,\nb,c,1", "the latency is missing")]
    [InlineData("0,-1,2\n3,0,4\n5,6,0", "negative")]
    [InlineData("0,inf,2\n3,0,4\n5,6,0", "not finite")]
    [InlineData("0,1\n3,0", "2 rows")]
    [InlineData("0,1,2,3\n1,0,2,3\n1,2,0,3\n1,2,3,0", "4 rows")]
    [InlineData(",Sao Paolo,b,c\nSao Paolo,0,1,2\nb,3,0,4\nc,5,6,0", "Did you mean 'Sao Paolo'")]
    [InlineData(",São Paulo,b,c\nSão Paulo,0,1,2\nb,3,0,4\nb,5,6,0", "twice")]
    [InlineData("from,to,latency\nSão Paulo,b,1\nb,c,1\nb,c,2", "another latency")]
    [InlineData("Times in seconds\n\n0,1,2\n3,0,4\n5,6,0", "not in milliseconds")]
    public void A_doubtful_table_is_refused_with_its_cause(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void A_pair_that_a_list_leaves_out_has_no_link() =>
        Assert.Equal([[0, 1, double.NaN], [1, 0, 2], [double.NaN, 2, 0]], Read("from,to,latency\nSão Paulo,b,1\nb,c,2"));

    [Fact]
    public void The_scenario_says_what_an_empty_cell_means()
    {
        const string Gaps = "0,,2\n3,0,4\n6,8,0";
        Assert.Equal(
            [0, 1.5, 1], new LatencyTable(TableOf(Gaps), Sites) { Missing = MissingLatency.Mirror, RoundTrip = true }.Read()[0]);
        Assert.Equal(
            [0, double.NaN, 2000],
            new LatencyTable(TableOf(Gaps), Sites) { Missing = MissingLatency.NoLink, Unit = 1e9 }.Read()[0]);
    }

    [Fact]
    public void A_heading_that_speaks_of_round_trips_gets_a_note()
    {
        var table = TableOf("from,to,rtt\nSão Paulo,b,2\nb,c,4\nc,São Paulo,6");
        Assert.Equal([0, 2, 6], new LatencyTable(table, Sites).Read()[0]);
        Assert.Contains("roundTrip", Assert.Single(table.Notes));
    }

    private static double[][] Read(string text) => new LatencyTable(TableOf(text), Sites).Read();

    private static Table TableOf(string text) => MatrixText.ToTable(
        TextFile.Of("l.csv", text), TableFormat.Detected, Limits.Default, [.. Sites, .. LatencyCells.Headings]);
}
