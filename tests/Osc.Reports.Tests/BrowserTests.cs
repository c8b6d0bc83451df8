namespace Osc.Reports.Tests;

public sealed class BrowserTests : IDisposable
{
    private const string Holdings = "[...document.querySelectorAll('#holdings li')].map(li => li.textContent)";
    private const string ShownAlarms = "[...document.querySelectorAll('article:not([hidden]) h3')].map(h => h.textContent)";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public async Task The_report_loads_nothing_else_and_works_by_keyboard()
    {
        await using Browser page = await Browser.OpenAsync(_folder.Write("report.html", new Morning().Report()));

        await page.FocusAsync("#time");
        await page.PressAsync("Home");
        Assert.Empty(await page.EvaluateAsync<string[]>(Holdings));
        await page.FocusAsync("#earlier");
        await page.PressAsync("Tab");
        await page.PressAsync("Enter");
        await page.PressAsync("Enter");
        Assert.Equal("2026-05-12 06:03:31Z", await page.EvaluateAsync<string>("document.getElementById('clock').value"));
        Assert.Equal(["Q101: authority 7101-1, not yet confirmed, Juniper MAIN, MP 2.0 to 37.9"],
            await page.EvaluateAsync<string[]>(Holdings));
        Assert.True(
            await page.EvaluateAsync<double>("document.querySelector('#track figure .pending .band').getTotalLength()") > 500);

        Assert.Equal(9, (await page.EvaluateAsync<string[]>(ShownAlarms)).Length);
        await page.FocusAsync("#train");
        await page.PressAsync("ArrowDown");
        Assert.Equal(["rejected G404 authority 7103-1 (01051)"], await page.EvaluateAsync<string[]>(ShownAlarms));
        await page.PressAsync("Home");
        await page.FocusAsync("#search");
        await page.TypeAsync("HEAD-ON m202");
        Assert.Equal(["rejected M202 authority 7102-1 (01051)"], await page.EvaluateAsync<string[]>(ShownAlarms));

        Assert.Empty(page.Problems);
        Assert.Single(page.Requests, url => !url.StartsWith("data:", StringComparison.Ordinal));
    }

    [SkippableFact]
    public async Task The_console_is_styled_and_searched_by_keyboard()
    {
        await using Browser page = await Browser.OpenAsync(_folder.Write("console.html", ConsolePage.Render(
            new Morning().Console(Morning.At(7, 0)) with { Search = " " })));

        Assert.Equal("700", await page.EvaluateAsync<string>("getComputedStyle(document.querySelector('.badge')).fontWeight"));
        Assert.Equal(
            ["G404", "L303", "M202", "Q101", "Q105"],
            await page.EvaluateAsync<string[]>(
                "[...document.querySelectorAll('#track .mark text')].map(t => t.textContent).filter(t => t.length == 4).sort()"));
        await page.FocusAsync("#q");
        await page.TypeAsync("G404 overlap");
        await page.LoadAsync(() => page.PressAsync("Enter"));

        Assert.Equal("G404 overlap", await page.EvaluateAsync<string>("new URLSearchParams(location.search).get('q').trim()"));
        Assert.Empty(page.Problems);
    }

    [SkippableFact]
    public async Task Markup_in_names_and_notes_stays_text_on_both_pages()
    {
        const string Intruders = "document.querySelectorAll('img, #X').length";
        const string Text = "document.querySelector('main').textContent";
        var morning = new Morning(withMarkup: true);
        ConsoleView view = morning.Console(Morning.At(7, 0)) with { CannotSignBecause = Morning.Script, Search = Morning.Tag };
        await using Browser page = await Browser.OpenAsync(_folder.Write("report.html", morning.Report()));

        Assert.Equal(0, await page.EvaluateAsync<int>(Intruders));
        Assert.Contains($"{Morning.Script} two digits", await page.EvaluateAsync<string>(Text));
        Assert.Contains(await page.EvaluateAsync<string[]>(Holdings),
            line => line.StartsWith($"{Morning.Tag}: authority", StringComparison.Ordinal));

        await page.GoToAsync(_folder.Write("console.html", ConsolePage.Render(view)));

        Assert.Equal(0, await page.EvaluateAsync<int>(Intruders));
        Assert.Contains($"Not signing: {Morning.Script}", await page.EvaluateAsync<string>(Text));
        Assert.Equal(Morning.Tag, await page.EvaluateAsync<string>("document.getElementById('q').value"));
        Assert.Empty(page.Problems);
    }
}
