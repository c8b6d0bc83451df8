using System.Text.RegularExpressions;
using System.Xml.Linq;
using static Osc.Trace.Tests.SmallCase;

namespace Osc.Trace.Tests;

public sealed partial class BundleTests : IDisposable
{
    private const string Page = "artifacts/audit/index.html";

    private readonly SmallCase _case = new();

    public void Dispose() => _case.Dispose();

    [Fact]
    public void Every_link_arrives_and_the_code_is_shown_with_its_comment()
    {
        Assert.Equal(0, _case.Run("bundle").Status);
        string page = _case.Read(Page);
        string[] Values(string name) =>
            [.. Attribute().Matches(page).Where(m => m.Groups[1].Value == name).Select(m => m.Groups[2].Value)];
        Assert.Contains("#OSC-1/overlap", Values("href"));
        Assert.Empty(Values("href").Except(Values("id").Select(id => $"#{id}")));
        Assert.Distinct(Values("id"));
        Assert.Contains("<i>9</i>/// &lt;summary&gt;Trains must not meet.", page);
        Assert.Contains("<i>11</i>static bool IsClear(Case c) =&gt; c.Others &lt; 1;", page);
        Assert.Contains("CheckTests: Overlap</a> <span class=\"badge passed\">", page);
        Assert.Contains("Very quick.", page);
        Assert.DoesNotContain("Small.", page);
    }

    [Fact]
    public void A_bundle_with_gaps_is_written_and_has_them_first()
    {
        _case.Results.RemoveAt(3);
        Assert.Equal(1, _case.Refresh().Run("bundle").Status);
        string page = _case.Read(Page);
        Assert.Contains("<h2>Summary</h2><p class=\"verdict has-gap\">Gaps: 1</p>", page);
        Assert.Contains("<article id=\"H-1.1\" class=\"item has-gap\">", page);
    }

    [Fact]
    public void Departures_follow_the_gaps_and_what_is_not_met_comes_first()
    {
        _case.Run("bundle");
        Assert.DoesNotContain("Not met", _case.Read(Page));

        _case.Edit(Entries, "- Source: 2.1", "- Departure: It also signs (DR-1).\n- Source: 2.1");
        _case.Edit(Entries, "- Source: 3.1", "- Departure: Not met under load.\n- Source: 3.1");
        _case.Run("confirm", "--all");
        Assert.Contains("Departures from the report: 2. Not met: OSC-10.", _case.Refresh().Run("bundle").Lines);
        Assert.Matches(
            "(?s)No gaps.*>Not met: <a href=\"#OSC-10\">.*Not met under load.*It also signs.*<h3>What was traced",
            _case.Read(Page));
        Assert.Contains("<article id=\"OSC-10\" class=\"item has-gap\">", _case.Read(Page));
        Assert.Contains("<article id=\"OSC-1\" class=\"item\">", _case.Read(Page));
        Assert.Contains(
            "\"evidence\",\"docs/figures.md#speed\",\"\",\"\",\"\",\"\",\"\",\"Not met under load.\"\r\n",
            _case.Read("artifacts/audit/matrix.csv"));
    }

    [Fact]
    public void A_criterion_leads_back_to_its_requirement_and_to_its_own_hazards()
    {
        _case.Run("bundle");
        string Context(string criterion) => _case.Read(Page).Split($"id=\"OSC-1/{criterion}\"")[1].Split("</p>")[0];
        Assert.Contains("Part of <a href=\"#OSC-1\">OSC-1</a>: Check a message.", Context("length"));
        Assert.Contains("Mitigates <a href=\"#H-1.1\">", Context("overlap"));
        Assert.DoesNotContain("Mitigates", Context("length"));
    }

    [Fact]
    public void Text_stays_text_in_the_page_and_the_spreadsheet()
    {
        _case.Edit(Entries, "DR-1: Sign", "DR-1: =SUM(\"a\",1)<img src=x>");
        _case.Edit(Entries, "Trains need it.", "<script>x()</script> ![a](pic.png) [words](javascript:x())");
        _case.Refresh().Run("bundle");
        string page = _case.Read(Page);
        Assert.DoesNotContain("<img", page);
        Assert.DoesNotContain("javascript:", page);
        Assert.Contains("&lt;script&gt;x()&lt;/script&gt; a words", page);
        Assert.Contains(
            "\"DR-1\",\"\",\"'=SUM(\"\"a\"\",1)<img src=x>\",\"A valid message is signed.\",\"H-1.1\",\"tested\",\"test\","
            + "\"CheckTests.Signs\",\"tests/Kernel.Tests/CheckTests.cs\",\"passed\",\"\",\"\",\"\",\"\"\r\n",
            _case.Read("artifacts/audit/matrix.csv"));
    }

    [Fact]
    public void ReqIF_has_every_entry_and_criterion_and_its_references_resolve()
    {
        _case.Run("bundle");
        XElement[] all = [.. XDocument.Parse(_case.Read("artifacts/audit/safety-case.reqif")).Descendants()];
        string[] Names(string tag) => [.. all.Where(e => e.Name.LocalName == tag).Select(e => e.Attribute("LONG-NAME")!.Value)];
        string[] identifiers = [.. all.Attributes("IDENTIFIER").Select(id => System.Xml.XmlConvert.VerifyNCName(id.Value))];

        Assert.Equal(
            ["H-1.1", "H-1.2", "OSC-1", "OSC-1/overlap", "OSC-1/length", "OSC-10", "DR-1", "RC-1"], Names("SPEC-OBJECT"));
        Assert.Equal(["OSC-1/overlap mitigates H-1.1", "DR-1 mitigates H-1.1", "RC-1 mitigates H-1.2"], Names("SPEC-RELATION"));
        Assert.Distinct(identifiers);
        Assert.Empty(
            all.Where(e => e.Name.LocalName.EndsWith("-REF", StringComparison.Ordinal)).Select(e => e.Value).Except(identifiers));
    }

    [Fact]
    public void Dependencies_are_listed_with_the_licence_that_they_declare()
    {
        _case.Folder.Write("src/Kernel/Kernel.csproj", "<Project />");
        Assert.Contains("Kernel.csproj is not restored", _case.Run("bundle").Error);

        _case.Folder.Write("cache/db/5.0/db.nuspec", "<package><license type='expression'>MIT</license></package>");
        _case.Folder.Write("src/Kernel/obj/project.assets.json", $$"""
            { "packageFolders": { {{System.Text.Json.JsonSerializer.Serialize(_case.Folder.PathOf("cache"))}}: {} },
              "libraries": { "Db/5.0": { "type": "package", "path": "db/5.0" }, "Ours/1.0": { "type": "project" } } }
            """);
        _case.Run("bundle");
        Assert.Contains(
            "<tbody><tr class=\"item\"><td>Db</td><td>5.0</td><td>MIT</td><td>Kernel</td></tr></tbody>", _case.Read(Page));
    }

    [Fact]
    public void Two_baselines_differ_in_text_code_tests_and_status()
    {
        (string old, string now) = (_case.Folder.PathOf("old"), _case.Folder.PathOf("new"));
        _case.Run("bundle", "--out", old);
        Assert.Equal(0, _case.Run("compare", old, old).Status);

        _case.Edit(Code, "> 100", "> 10");
        _case.Edit(Code, "c.Others < 1", "c.Others /* only a comment */ < 1");
        _case.Edit(Entries, "Crews repeat what they hear.", "Crews repeat it.\n\n## RC-2: Listen\n\nCrews listen.");
        _case.Results[2] = ("CheckTests", "Length", "Failed");
        _case.Refresh().Run("bundle", "--out", now, "--since", old);

        TraceRun run = _case.Run("compare", old, Path.Combine(now, "baseline.json"));
        Assert.Equal(
            [
                "OSC-1: status: tested to gap",
                "OSC-1: code changed: Checks.IsLong",
                "OSC-1: result: Kernel.Tests.CheckTests.Length: passed to failed",
                "RC-1: text removed: Crews repeat what they hear.",
                "RC-1: text added: Crews repeat it.",
                "RC-2: added: Listen",
            ],
            run.Lines[..^1]);
        Assert.Equal(1, run.Status);
        Assert.Contains("<td>code changed</td><td>Checks.IsLong</td>", _case.Read("new/index.html"));
        Assert.Contains("RC-2: removed: Listen", _case.Run("compare", now, old).Lines);
    }

    [GeneratedRegex(" (id|href)=\"([^\"]*)\"")]
    private static partial Regex Attribute();
}
