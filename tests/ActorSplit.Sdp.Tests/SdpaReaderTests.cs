namespace ActorSplit.Sdp.Tests;

public class SdpaReaderTests
{
    // Minimise y1 + 4 y2 subject to y1 y2 >= 1 and y1 >= 2.5.
    private const string Plain = "2\n2\n2 -1\n1 4\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n0 2 1 1 2.5\n1 2 1 1 1\n";

    private const string Decorated =
        "\uFEFF\"A title, 7 words\"\r\n* 3 remarks\r\n  2 = mDIM\r\n 2=nBLOCK\r\n(2, -1) = bLOCKsTRUCT\r\n"
        + "{+1.0,\r\n+4.0e+00}\r\n\r\n"
        + "0\t1\t2\t1\t-1.0D+00\r\n{1, 1, 1, 1, 1}\r\n2 1 2 2 1 * a remark\r\n2 1 1 1 0.0\r\n0 2 1 1 .25E1\r\n1 2 1 1 1";

    [Theory]
    [InlineData(Plain)]
    [InlineData(Decorated)]
    public void Comments_labels_and_punctuation_change_nothing(string text) =>
        Assert.Equal(4.1, Read(text).Solve().Objective, 1e-6);

    [Theory]
    [InlineData("", "Line 1: the number of variables is missing")]
    [InlineData("2000000000\n1\n1\n", "Line 1: the number of variables is 2000000000")]
    [InlineData("1\n1\n2000000000\n1\n", "Line 3: a block size is 2000000000")]
    [InlineData("1\n2000000000\n1\n", "Line 3: a block size is missing")]
    [InlineData("1\n1\n0\n1\n", "Line 3: a block size is 0")]
    [InlineData("1\n1\n2\n1 2\n", "Line 4: there is a number too many after the costs")]
    [InlineData("2\n1\n2\n1\n1 1 1 1 1\n", "Line 5: there is a number too many after the costs")]
    [InlineData("1\n1\n2\n1\n2 1 1 1 1\n", "Line 5: a matrix number is 2")]
    [InlineData("1\n1\n2\n1\n1 1 3 1 1\n", "Line 5: a row is 3")]
    [InlineData("1\n1\n2\n1\n1 1 1 1\n1 1 2 2 1\n", "Line 5: the entry's value is missing")]
    [InlineData("1\n1\n2\n1\n1 1 1 1 NaN\n", "Line 5: the entry's value must be a number")]
    [InlineData("1\n1\n2\n1\n1 1 1 1 0,5\n", "Line 5: there is a number too many")]
    [InlineData("1\n1\n2\n1\n1 1 1 2 1\n1 1 2 1 1\n", "Line 6: this entry or its mirror image was given before")]
    [InlineData("1\n1\n-2\n1\n1 1 1 2 1\n", "Line 5: the entry is off the diagonal")]
    public void A_fault_is_reported_with_its_line_and_cause(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<FormatException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Every_mutation_ends_in_an_outcome_or_a_clear_error()
    {
        string[] pieces =
            ["", "0", "1", "2", "-", "-1", "\n", " ", "{", "\"", "*", "e", "1e140", "1e-300", "1e999", "4294967297", "\0", "."];
        var (random, solved, refused) = (new Random(1), 0, 0);
        for (var round = 0; round < 5000; round++)
        {
            var text = round % 2 == 0 ? Plain : Decorated;
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length - 2);
                text = text[..at] + pieces[random.Next(pieces.Length)] + text[(at + random.Next(3))..];
            }

            try
            {
                var problem = Read(text);
                if (problem.Blocks.Exists(block => block.Size > 30) || problem.Solve() is not { Status: SdpStatus.Optimal } found)
                    continue;
                Assert.True(double.IsFinite(found.Objective), text);
                solved++;
            }
            catch (FormatException error)
            {
                Assert.Matches(@"^Line \d+: ", error.Message);
                refused++;
            }
        }

        Assert.True(solved > 100 && refused > 100);
    }

    private static SdpProblem Read(string text) => SdpaReader.Read(new StringReader(text));
}
