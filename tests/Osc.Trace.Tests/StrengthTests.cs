using System.Text.Json;
using static Osc.Trace.Tests.SmallCase;

namespace Osc.Trace.Tests;

public sealed class StrengthTests : IDisposable
{
    private readonly SmallCase _case = new();

    public StrengthTests()
    {
        static object Mutant(int line, int from, int to, string status) => new
        {
            status,
            replacement = "false",
            location = new { start = new { line, column = from }, end = new { line, column = to } },
        };

        object[] mutants =
        [
            Mutant(11, 36, 48, "Killed"), Mutant(11, 36, 48, "Timeout"), Mutant(11, 36, 48, "CompileError"),
            Mutant(14, 35, 49, "Killed"), Mutant(14, 35, 49, "Survived"), Mutant(17, 39, 44, "NoCoverage"),
        ];
        _case.Folder.Write(
            "mutants.json", JsonSerializer.Serialize(new { files = InCode(new { source = _case.Read(Code), mutants }) }));
        WriteCoverage("first.json", 1, 0, 0);
        WriteCoverage("second.json", 0, 4, 0);
    }

    public void Dispose() => _case.Dispose();

    [Fact]
    public void Figures_are_shared_out_among_the_rules()
    {
        Assert.Equal(["Kernel: branches 2 of 3 (66.6%), mutants killed 3 of 5 (60.0%)"], Import().Lines);
        string page = Page();
        Assert.Contains("<small>branches 0 of 0, mutants killed 2 of 2 (1 more did not compile)</small> </summary>", page);
        Assert.Contains("Checks.cs:16</small>\n<small>branches 2 of 3, mutants killed 0 of 1</small> </summary>", page);
        Assert.Contains("<code>c.Length &gt; 100</code> changed to <code>false</code>", page);
        Assert.Contains(">2 unexplained<", page);
    }

    [Fact]
    public void A_figure_goes_stale_when_its_code_changes_and_only_then()
    {
        Import();
        _case.Edit(Code, "Trains must not meet.", "Trains keep apart.");
        Assert.DoesNotContain(">stale<", Page());

        _case.Edit(Code, "> 100", ">= 100");
        string page = Page();
        Assert.Contains("mutants killed 1 of 2</small> <span class=\"badge stale\">", page);
        Assert.Contains("mutants killed 2 of 2 (1 more did not compile)</small> </summary>", page);
        Assert.DoesNotContain(">current<", page);
    }

    [Fact]
    public void An_explanation_covers_only_the_mutants_that_it_names()
    {
        Import();
        string id = Strength.StrengthFile.Read(new Checkout(_case.Folder.Path)).Survivors[0].Id;
        _case.Folder.Write(
            "safety-case/entries/survivors.md", $"# Survivors\n\n## S-1: No effect\n\nIt is the same.\n\n- Mutants: {id}\n");
        Assert.Contains(">1 explained, 1 unexplained<", Page());
    }

    [Fact]
    public void An_explanation_of_a_mutant_that_did_not_survive_is_a_gap()
    {
        Import();
        string id = Strength.StrengthFile.Read(new Checkout(_case.Folder.Path)).Survivors[0].Id;
        _case.Folder.Write(
            "safety-case/entries/survivors.md", $"# Survivors\n\n## S-1: No effect\n\nIt is the same.\n\n- Mutants: {id}, 0a0a0a\n");

        TraceRun run = _case.Refresh().Run("check");

        Assert.Equal(1, run.Status);
        Assert.Equal(
            "link-to-nothing: S-1: it explains mutant 0a0a0a, which did not survive the last measurement",
            Assert.Single(run.Lines, line => line.Contains("S-1")));
    }

    [Fact]
    public void A_report_of_other_source_is_refused()
    {
        _case.Edit(Code, "> 100", ">= 100");
        TraceRun run = Import();
        Assert.Equal(2, run.Status);
        Assert.Contains("measured on another version of src/Kernel/Checks.cs", run.Error);
    }

    [Fact]
    public void Measuring_again_keeps_the_figures_of_settled_members_only()
    {
        Import();
        string pattern = Assert.Single(_case.Run("unsettled", "Kernel").Lines);
        int Start(string link) => _case.Read(Code).IndexOf($"[Requirement({link})]", StringComparison.Ordinal);
        Assert.StartsWith($"**/{Code}{{{Start("\"OSC-1\", \"length\"")}..", pattern);
        Assert.Contains($"}}{{{Start("\"DR-1\"")}..", pattern);

        _case.Edit("mutants.json", "Timeout", "Survived");
        _case.Edit("mutants.json", "NoCoverage", "Killed");
        Assert.EndsWith("mutants killed 4 of 5 (80.0%)", Import("--again").Lines[0]);
        Assert.EndsWith("mutants killed 3 of 5 (60.0%)", Import().Lines[0]);
    }

    [Fact]
    public void Measuring_again_may_leave_out_a_file_only_if_all_of_it_is_settled()
    {
        void LeaveOut() => _case.Folder.Write("mutants.json", JsonSerializer.Serialize(
            new { files = InCode(new { source = "File ignored by mutate filter", mutants = Array.Empty<object>() }) }));

        string report = _case.Read("mutants.json");
        Import();
        LeaveOut();
        Assert.Equal(2, Import("--again").Status);

        _case.Folder.Write("mutants.json", report.Replace("Survived", "Killed").Replace("NoCoverage", "Killed"));
        Import();
        LeaveOut();
        Assert.Equal(["Kernel: branches 2 of 3 (66.6%), mutants killed 5 of 5 (100.0%)"], Import("--again").Lines);
        Assert.Equal(2, Import().Status);
    }

    private Dictionary<string, object> InCode(object value) => new() { [_case.Folder.PathOf(Code)] = value };

    private void WriteCoverage(string name, params int[] hits)
    {
        var method =
            new { Sign = new { Branches = hits.Select((count, index) => new { Line = 17, Ordinal = index, Hits = count }) } };
        _case.Folder.Write(name, JsonSerializer.Serialize(new { Kernel = InCode(new { Checks = method }) }));
    }

    private TraceRun Import(params string[] more) => _case.Run([
        "strength", .. more, "--mutants", _case.Folder.PathOf("mutants.json"),
        "--coverage", _case.Folder.PathOf("first.json"), _case.Folder.PathOf("second.json")]);

    private string Page()
    {
        _case.Refresh().Run("bundle");
        return _case.Read("artifacts/audit/index.html");
    }
}
