using PuppeteerSharp;

namespace ActorSplit.Reports.Tests;

/// <summary>A report in the browser, with whatever it logged, threw or requested.</summary>
public sealed record OpenPage(IPage Page, IReadOnlyCollection<string> Problems) : IAsyncDisposable
{
    public Task<string> TextOfAsync(string selector) => Page.EvaluateFunctionAsync<string>(
        "selector => [...document.querySelectorAll(selector)].map(one => one.textContent).join('|')", selector);

    /// <summary>
    /// Checks that exactly these plots are there and have marks, that nothing overflows, and that nothing went wrong.
    /// </summary>
    public async Task AssertDrawnAsync(params string[] plots)
    {
        Assert.Equal(plots, await Page.EvaluateExpressionAsync<string[]>("""
            [...document.querySelectorAll("figure")]
              .filter(figure => figure.querySelector(".trace .point, .trace .js-line, .hm image")).map(figure => figure.id)
            """));
        Assert.Equal(plots.Length, (await Page.QuerySelectorAllAsync("figure")).Length);
        Assert.True(await Page.EvaluateExpressionAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        Assert.Empty(Problems);
    }

    /// <summary>Moves the mouse to a point of a plot, in the units of its axes, and returns the label that appears.</summary>
    public async Task<string> HoverAsync(string plot, double x, double y)
    {
        var at = await Page.EvaluateFunctionAsync<decimal[]>(
            """
            (id, x, y) => {
              const area = document.querySelector(`#${id} .plot`);
              area.scrollIntoView({ block: "center" });
              const box = area.querySelector(".nsewdrag").getBoundingClientRect();
              const share = (value, [from, to]) => (value - from) / (to - from);
              return [box.left + box.width * share(x, area.layout.xaxis.range),
                      box.bottom - box.height * share(y, area.layout.yaxis.range)];
            }
            """, plot, x, y);
        await Page.Mouse.MoveAsync(at[0], at[1]);
        await Page.WaitForSelectorAsync($"#{plot} .hovertext");
        return await TextOfAsync($"#{plot} .hovertext");
    }

    public ValueTask DisposeAsync() => Page.DisposeAsync();
}
