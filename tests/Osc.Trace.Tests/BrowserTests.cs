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

        Assert.Empty(page.Problems);
        Assert.EndsWith("index.html", Assert.Single(page.Requests));
    }

    private static Task<bool> Follow(Browser page, string link) => page.EvaluateAsync<bool>($$"""
        new Promise(done => {
          addEventListener("hashchange", () => done(true), { once: true });
          document.querySelector("{{link}}").click();
        })
        """);
}
