namespace Osc.Trace.Tests;

public class BrowserTests
{
    private const string ShownCards =
        "[...document.querySelectorAll('article')].filter(a => a.checkVisibility()).map(a => a.id).join()";

    [SkippableFact]
    public async Task An_auditor_filters_searches_and_follows_a_hazard_to_a_test()
    {
        using var small = new SmallCase();
        small.Results.RemoveAt(3);
        small.Refresh().Run("bundle");
        await using Browser page = await Browser.OpenAsync(small.Folder.PathOf("artifacts/audit/index.html"));

        await page.EvaluateAsync<object>("document.getElementById('gaps-only').click()");
        Assert.Equal("H-1.1,DR-1", await page.EvaluateAsync<string>(ShownCards));

        // The criterion has no gap, so the filter hides it until its link is followed.
        await Follow(page, "[id='H-1.1'] a[href='#OSC-1/overlap']");
        Assert.Contains("c.Others < 1", await page.EvaluateAsync<string>("document.querySelector(':target').innerText"));
        Assert.True(await page.EvaluateAsync<bool>("document.querySelector(':target').checkVisibility()"));

        await Follow(page, ":target .tests a");
        string test = await page.EvaluateAsync<string>("document.querySelector(':target').innerText");
        Assert.Contains("Assert.Equal(EventId.Refused, Run())", test);
        Assert.Contains("passed", test);

        await page.FocusAsync("#search");
        await page.TypeAsync("osc-1");
        Assert.Equal("H-1.1,OSC-1,OSC-EVNT-05", await page.EvaluateAsync<string>(ShownCards));
        Assert.Equal(
            "This is an extract: search for \"osc-1\".",
            await page.EvaluateAsync<string>("document.querySelector('#filtered:not([hidden])').textContent"));

        Assert.Empty(page.Problems);
        Assert.EndsWith("index.html", Assert.Single(page.Requests));
    }

    [SkippableFact]
    public async Task No_name_is_long_enough_to_make_the_page_scroll_sideways()
    {
        string word = new('w', 150);
        using var small = new SmallCase();
        small.Edit(SmallCase.Code, "IsLong", $"Is{word}");
        small.Edit(SmallCase.Code, "\"DR-1\"", $"\"DR-{word}\"");
        small.Edit(SmallCase.TestFile, "Signs", $"Signs{word}");
        small.Edit(SmallCase.Entries, "overlap", word);
        small.Edit(SmallCase.Entries, "Be quick", word);
        small.Edit(SmallCase.Entries, "- Source: 3.1", $"- Departure: Not met {word}\n- Source: 3.1");
        small.Edit("docs/figures.md", "Very quick.", $"| What | Command |\n| --- | --- |\n| {word} | `{word}` |");
        Assert.Equal(1, small.Refresh().Run("bundle").Status);

        foreach (int width in (int[])[1280, 980, 720, 360])
        {
            await using Browser page = await Browser.OpenAsync(small.Folder.PathOf("artifacts/audit/index.html"), width);
            await page.EvaluateAsync<object>("document.querySelectorAll('details').forEach(details => details.open = true)");
            Assert.Equal(width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Assert.Equal("", await page.EvaluateAsync<string>("""
                [...document.querySelectorAll("td")].filter(cell => cell.getBoundingClientRect().right > innerWidth)
                  .map(cell => cell.closest("[id]").id).join()
                """));
        }
    }

    private static Task<bool> Follow(Browser page, string link) => page.EvaluateAsync<bool>($$"""
        new Promise(done => {
          addEventListener("hashchange", () => done(true), { once: true });
          document.querySelector("{{link}}").click();
        })
        """);
}
