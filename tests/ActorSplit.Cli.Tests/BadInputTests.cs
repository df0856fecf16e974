using static ActorSplit.Cli.Tests.Invocation;

namespace ActorSplit.Cli.Tests;

public class BadInputTests
{
    [Theory]
    [InlineData("frobnicate", "not a command")]
    [InlineData("run", "argument missing")]
    [InlineData("run absent.json", "absent.json")]
    [InlineData("run @absent.json", "@absent.json")]
    [InlineData("run FILE --colck wall", "--colck")]
    [InlineData("run FILE --clock sundial", "sundial")]
    [InlineData("run FILE --seed 1.5", "whole number")]
    [InlineData("run FILE --set step", "PATH=VALUE")]
    [InlineData("run FILE --set setp=1", "step")]
    [InlineData("design FILE --out FILE", "it is a file")]
    [InlineData("compare FILE --search soon", "positive time")]
    [InlineData("sweep FILE --seeds 9..1", "ends before")]
    [InlineData("sweep FILE --vary step=0.5,-1", "positive")]
    public async Task Bad_input_exits_with_2_and_one_message(string line, string cause)
    {
        string[] args = [.. line.Split(' ').Select(word => word == "FILE" ? Example("blocks") : word)];
        var text = (await OfAsync(args)).Exits(2);

        Assert.Equal("", text.Output);
        Assert.Contains(cause, Assert.Single(text.Error.TrimEnd().Split('\n')));
        Assert.Contains(cause, (string?)(await OfAsync([.. args, "--json"])).Exits(2).Json["error"]);
    }

    [Fact]
    public async Task Validate_lists_every_problem_in_one_go()
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("bad.json", """
            { "resolvents": [{ "compute": -1 }, {}], "design": { "kind": "fuul" }, "faults": [{ "kind": "loss", "rate": 2 }] }
            """);

        var json = (await OfAsync("validate", path, "--json")).Exits(2).Json;
        Assert.Equal(
            ["design.kind", "faults[1].rate", "resolvents[1].compute"],
            json["problems"]!.AsArray().Select(problem => $"{problem!["place"]}").Order());
        Assert.Equal(3, (await OfAsync("validate", path)).Exits(2).Error.TrimEnd().Split('\n').Length);
        Assert.True((bool)(await OfAsync("validate", Example("blocks"), "--json")).Exits(0).Json["valid"]!);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("validate")]
    public async Task Invalid_matrices_are_refused_with_their_file_and_field(string command) => Assert.Contains(
        "cluster-timing.json: design.w: (13b)",
        (await OfAsync(command, Example("cluster-timing"), "--set", "design.repair=false")).Exits(2).Error);

    [Fact]
    public async Task A_result_is_printed_even_when_its_files_cannot_be_written()
    {
        using var folder = new TemporaryFolder();
        Directory.CreateDirectory(folder.PathOf("result.json"));

        var json = (await OfAsync("run", Example("crash"), "--json", "--out", folder.Root)).Exits(2).Json;
        Assert.Equal("converged", (string?)json["status"]);
        Assert.Contains("result.json", (string?)json["error"]);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("run --json")]
    [InlineData("design")]
    [InlineData("analyze")]
    [InlineData("compare")]
    [InlineData("sweep --vary name=\e[2J")]
    [InlineData("design --set design.kind=\e[2J")]
    public async Task Names_never_steer_the_terminal(string line)
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("names.json", """
            { "name": "[red]\u001b[2J", "resolvents": [{ "name": "[/]\u009b2J\r" }, { "name": "\u0007</script><b>=1+1" }],
              "design": { "kind": "full" }, "candidates": [{ "name": "\u001b[2J", "design": { "kind": "ryu" } }],
              "faults": [{ "name": "\u001b]0;", "kind": "pause", "resolvent": 1, "until": 3 }] }
            """);

        var invocation = await OfAsync([.. line.Split(' '), path]);
        var printed = invocation.Output + invocation.Error;
        Assert.DoesNotContain(printed, letter => char.IsControl(letter) && letter != '\n');
        Assert.Contains(@"\u001b[2J", printed, StringComparison.OrdinalIgnoreCase);
    }
}
