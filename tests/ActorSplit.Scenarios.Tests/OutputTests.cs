namespace ActorSplit.Scenarios.Tests;

public class OutputTests
{
    [Fact]
    public void A_write_that_fails_halfway_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("result.json", "old");

        var error = Assert.Throws<InputException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("No space left on device");
        }));

        Assert.Contains("No space left", error.Message);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void A_write_makes_its_folder_and_replaces_the_file()
    {
        using var folder = new TemporaryFolder();
        AtomicFile.WriteText(folder.PathOf("out/a.txt"), "old");
        AtomicFile.WriteText(folder.PathOf("out/a.txt"), "é");
        Assert.Equal("é"u8.ToArray(), File.ReadAllBytes(folder.PathOf("out/a.txt")));
    }

    [Fact]
    public void Names_stay_text_and_numbers_stay_numbers_in_csv()
    {
        var text = new StringWriter();
        new CsvWriter(text).WriteRow("=1+1", " @x", "a;=2", "say \"b\"", -1.5, 7, null, double.NaN, "-1");
        Assert.Equal("'=1+1,' @x,\"a;=2\",\"say \"\"b\"\"\",-1.5,7,,,'-1\n", text.ToString());
    }
}
