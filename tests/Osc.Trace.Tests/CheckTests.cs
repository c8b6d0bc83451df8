using static Osc.Trace.Tests.SmallCase;

namespace Osc.Trace.Tests;

public sealed class CheckTests : IDisposable
{
    private const string SignLink = "[Requirement(\"DR-1\")]";

    private readonly SmallCase _case = new();

    public void Dispose() => _case.Dispose();

    [Fact]
    public void A_whole_case_has_no_gap() =>
        Assert.Equal(
            ["Hazards: 1 mitigated, 1 outside.", "Requirements: 2 tested, 1 benchmark.", "Gaps: 0."], _case.HasGaps().Lines);

    [Theory]
    [InlineData(Entries, "- Mitigated by: OSC-1/overlap, DR-1", "", "no-mitigation: H-1.1")]
    [InlineData(Entries, "OSC-1/overlap, DR-1", "RC-1", "no-mitigation: H-1.1")]
    [InlineData(Entries, "OSC-1/overlap, DR-1", "H-1.1", "no-mitigation: H-1.1")]
    [InlineData(Entries, "- Mitigated by: RC-1", "", "no-mitigation: H-1.2")]
    [InlineData(Code, SignLink, "", "no-code: DR-1")]
    [InlineData(Code, SignLink, "// " + SignLink, "no-code: DR-1")]
    [InlineData(Code, "\"OSC-1\", \"length\"", "\"OSC-1\"", "no-code: OSC-1/length")]
    [InlineData(TestFile, SignLink, "", "no-passing-test: DR-1")]
    [InlineData(TestFile, "\"OSC-1\", \"length\"", "\"OSC-1\"", "no-passing-test: OSC-1/length")]
    [InlineData(TestFile, "void Signs", "void Renamed", "no-passing-test: DR-1")]
    [InlineData(TestFile, "[Fact]", "[SkippableFact]", "no-passing-test: DR-1")]
    [InlineData(Code, "Checks.IsLong);", "Checks.IsLong, IsNew); static void IsNew() { }",
        "rule-without-requirement: Checks.IsNew")]
    [InlineData(Code, "Checks.IsLong)", "Checks.IsLong, c => true)", "rule-without-requirement: Checks.All")]
    [InlineData(Code, "new(IsClear, Checks.IsLong)", "[IsClear, Elsewhere.IsLong]", "rule-without-requirement: Checks.All")]
    [InlineData(Code, "Checklist<Case>", "List<Case>", "rule-without-requirement: Checklist")]
    [InlineData(Code, SignLink, SignLink + "[Requirement(\"OSC-999\")]", "link-to-nothing: Checks.Sign")]
    [InlineData(Code, SignLink, SignLink + "[Requirement(\"OSC-1\", \"colour\")]", "link-to-nothing: Checks.Sign")]
    [InlineData(Code, SignLink, SignLink + "[Requirement(\"H-1.1\")]", "link-to-nothing: Checks.Sign")]
    [InlineData(TestFile, SignLink, SignLink + "[Requirement(\"DR-2\")]", "link-to-nothing: CheckTests.Signs")]
    [InlineData(TestFile, "void Signs() { }", "void Signs() { } " + SignLink + " void Helper() { }",
        "link-to-nothing: CheckTests.Helper")]
    [InlineData(Entries, "OSC-1/overlap, DR-1", "OSC-1/overlaps, DR-1", "link-to-nothing: H-1.1")]
    [InlineData(Entries, "Trains need it.", "See DR-7.", "link-to-nothing: DR-1")]
    [InlineData("safety-case/argument.md", "H-1.1", "H-9.9", "link-to-nothing: safety-case/argument.md")]
    [InlineData(Code, "Refused = 5", "Refused = 5, Other", "link-to-nothing: OSC-EVNT-06")]
    [InlineData(TestFile, "EventId.Refused", "0", "event-not-raised: OSC-EVNT-05")]
    [InlineData(TestFile, "Assert.Equal", "Assert.DoesNotContain", "event-not-raised: OSC-EVNT-05")]
    [InlineData(Code, "EventId.Refused", "0", "event-not-raised: OSC-EVNT-05")]
    [InlineData(Entries, "is signed", "is not signed", "unconfirmed: DR-1")]
    [InlineData(Entries, "long enough", "short enough", "unconfirmed: OSC-1")]
    [InlineData(Entries, "Met by: benchmark", "Met by: analysis", "unconfirmed: OSC-10")]
    [InlineData(Entries, "- Evidence: docs/figures.md#speed", "", "no-evidence: OSC-10")]
    [InlineData(Entries, "figures.md", "numbers.md", "no-evidence: OSC-10")]
    [InlineData("docs/figures.md", "## Speed", "## Pace", "no-evidence: OSC-10")]
    public void An_edit_opens_a_gap(string file, string old, string replacement, string gap)
    {
        _case.Edit(file, old, replacement);
        _case.Refresh().HasGaps(gap);
    }

    [Theory]
    [InlineData(Entries, "A valid message is signed.", "A valid  message\r\nis signed. ")]
    [InlineData(Entries, "Trains need it.", "Crews want it.")]
    [InlineData(Code, "namespace Kernel;", "// A comment\n\n\nnamespace Kernel;")]
    [InlineData(TestFile, "EventId.Refused", "\"OSC-EVNT-05\"")]
    public void An_edit_that_moves_no_link_needs_no_new_matrix_or_confirmation(string file, string old, string replacement)
    {
        _case.Edit(file, old, replacement);
        _case.WriteResults("latest.trx", DateTimeOffset.UtcNow.AddMinutes(2));
        _case.HasGaps();
    }

    [Fact]
    public void A_skipped_test_has_not_passed()
    {
        _case.Results[0] = ("CheckTests", "Overlap", "NotExecuted");
        TraceRun run = _case.Refresh().HasGaps("no-passing-test: OSC-1/overlap", "event-not-raised: OSC-EVNT-05");
        Assert.Contains("Hazards: 1 gap, 1 outside.", run.Lines);
    }

    [Fact]
    public void One_failed_case_fails_its_theory_but_not_the_hazards_of_other_criteria()
    {
        _case.Results[2] = ("CheckTests", "Length", "Failed");
        TraceRun run = _case.Refresh().HasGaps("no-passing-test: OSC-1/length", "failed-test: OSC-1/length");
        Assert.Contains("Hazards: 1 mitigated, 1 outside.", run.Lines);
    }

    [Theory]
    [InlineData(SignLink, "failed-test: DR-1")]
    [InlineData("", "failed-test: CheckTests.More")]
    public void A_failed_test_is_a_gap_though_others_pass(string link, string gap)
    {
        _case.Edit(TestFile, "void Signs() { }", $"void Signs() {{ }} [Fact] {link} void More() {{ }}");
        _case.Results.Add(("CheckTests", "More", "Timeout"));
        _case.Refresh().HasGaps(gap);
    }

    [Fact]
    public void Links_reach_tests_through_their_class_and_by_inheritance()
    {
        _case.Edit(TestFile, SignLink, "");
        _case.Folder.Write("tests/Kernel.Tests/More.cs", $$"""
            namespace Kernel.Tests;
            {{SignLink}} public abstract class Contract { [Fact] public void Works() { } }
            public class Outer { public class OnDisk : Contract; }
            """);
        _case.Refresh().HasGaps("no-passing-test: DR-1");
        _case.Results.Add(("Outer+OnDisk", "Works", "Passed"));
        _case.Refresh().HasGaps();
    }

    [Fact]
    public void Only_the_latest_run_counts()
    {
        _case.Results.RemoveAt(3);
        _case.WriteResults("another.trx", DateTimeOffset.UtcNow.AddMinutes(2));
        _case.HasGaps("no-passing-test: DR-1");
    }

    [Fact]
    public void Results_from_before_the_last_edit_prove_nothing()
    {
        _case.WriteResults("latest.trx", DateTimeOffset.UtcNow.AddHours(-1));
        Assert.Contains("Requirements: 2 gap, 1 benchmark.", _case.HasGaps("stale-results: Kernel.Tests").Lines);
    }

    [Fact]
    public void With_no_results_nothing_has_passed()
    {
        Directory.Delete(_case.Folder.PathOf("tests/Kernel.Tests/TestResults"), recursive: true);
        _case.HasGaps(
            "stale-results: Kernel.Tests", "event-not-raised: OSC-EVNT-05",
            "no-passing-test: OSC-1/overlap", "no-passing-test: OSC-1/length", "no-passing-test: DR-1");
    }

    [Fact]
    public void Confirming_one_requirement_leaves_the_others_unconfirmed()
    {
        _case.Edit(Entries, "is signed", "gets a RIC");
        _case.Edit(Entries, "long enough", "not too short");
        Assert.Equal(["confirmed DR-1: Sign"], _case.Run("confirm", "dr-1").Lines);
        _case.HasGaps("unconfirmed: OSC-1");
        Assert.Equal(["confirmed OSC-1: Check a message"], _case.Run("confirm", "--all").Lines);
        _case.HasGaps();
    }

    [Fact]
    public void The_matrix_must_be_current_and_keeps_its_introduction()
    {
        _case.Edit("safety-case/matrix.md", "# Traceability matrix", "# Our matrix");
        _case.Edit(Code, "IsClear", "MeetsNobody");
        _case.WriteResults("latest.trx", DateTimeOffset.UtcNow.AddMinutes(2));
        _case.HasGaps("stale-matrix: safety-case/matrix.md");
        _case.Refresh().HasGaps();
        Assert.StartsWith("# Our matrix", _case.Read("safety-case/matrix.md"));
        Assert.Contains("| OSC-1/overlap |  |  | `Checks.MeetsNobody` | `CheckTests` |", _case.Read("safety-case/matrix.md"));
    }

    [Theory]
    [InlineData(Entries, "- Why:", "- Status: done\n- Why:", "all.md: line 23: unknown label \"Status\"")]
    [InlineData(Entries, "- Why: Trains need it.", "", "all.md: line 19: DR-1 has no \"Why\"")]
    [InlineData(Entries, "## OSC-10:", "## OSC-1:", "OSC-1 is already at all.md: line 3")]
    [InlineData(Entries, "## DR-1:", "### DR-1:", "all.md: line 19: expected a heading")]
    [InlineData(Entries, "`length`", "`overlap`", "\"overlap\" is given twice")]
    [InlineData(Entries, "Met by: benchmark", "Met by: faith", "expected one of analysis, benchmark, railroad")]
    [InlineData("safety-case/confirmed.json", "osc-confirmed/1", "osc-confirmed/2", "not an osc-confirmed/1 file")]
    [InlineData("safety-case/confirmed.json", "fingerprint", "print", "not an osc-confirmed/1 file")]
    [InlineData("tests/Kernel.Tests/TestResults/latest.trx", "</TestRun>", "", "latest.trx: not a TRX file")]
    [InlineData(Entries, "## RC-1", "\u001b[31m## RC-1", "it has the invisible character U+001B")]
    [InlineData(Entries, "## RC-1", "\ufeff## RC-1", "it has the invisible character U+FEFF")]
    public void A_broken_file_is_named(string file, string old, string replacement, string error)
    {
        _case.Edit(file, old, replacement);
        TraceRun run = _case.Run("check");
        Assert.Equal(2, run.Status);
        Assert.Contains(error, run.Error);
    }

    [Theory]
    [InlineData("confirm", "name the requirements")]
    [InlineData("confirm OSC-2", "there is no requirement OSC-2")]
    [InlineData("chekc", "--help")]
    public void Wrong_arguments_are_refused(string arguments, string error)
    {
        TraceRun run = _case.Run(arguments.Split(' '));
        Assert.Equal(2, run.Status);
        Assert.Contains(error, run.Error);
    }
}
