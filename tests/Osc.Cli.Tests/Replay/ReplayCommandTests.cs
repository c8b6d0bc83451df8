using System.IO.Compression;
using System.Text;

namespace Osc.Cli.Tests.Replay;

public sealed class ReplayCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string[] _headOn = Replays.Unexpecting(Replays.HeadOn);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_rejection_is_a_finding_only_on_a_line_with_no_expectation()
    {
        Assert.Equal(0, (await Replays.OfLines(_headOn[..13])).Status);
        Assert.Equal(1, (await Replays.OfLines(_headOn[..14])).Status);
        Assert.Equal(0, (await Replays.OfLines([.. _headOn[..13], _headOn[13][..^1] + ""","expect":{}}"""])).Status);
    }

    [Fact]
    public async Task An_event_on_an_accepted_line_is_a_finding()
    {
        OscRun run = await Replays.OfLines(
            Replays.Unexpecting(Repository.PathOf("tests/acceptance/rules/violation-into-another-authority.jsonl")));

        Assert.Equal(1, run.Status);
        Assert.Contains("event OSC-EVNT-09 on Q101 violation report", run.Out);
    }

    [Theory]
    [InlineData("""{"verdict":"approved"}""", "expected approved, got rejected")]
    [InlineData("""{"sentTo":"bos"}""", "expected it to go to bos, got nothing sent")]
    [InlineData("""{"event":"OSC-EVNT-06"}""", "expected event OSC-EVNT-06, got OSC-EVNT-05")]
    [InlineData("""{"reason":"stale","noEvent":true}""", "expected reason stale, got overlap; expected no event, got OSC-EVNT-05")]
    public async Task Each_part_of_an_expectation_can_fail(string expect, string unmet)
    {
        OscRun run =
            await Replays.OfLines([.. _headOn[..13], _headOn[13][..^1] + $",\"expect\":{expect}}}"], "--format", "jsonl");

        Assert.Equal((1, unmet), (run.Status, (string?)run.Objects()[^1]["unmet"]));
    }

    [Fact]
    public async Task A_bad_line_is_named_and_the_lines_after_it_are_still_checked()
    {
        string log = _folder.Write("day.jsonl", string.Join('\n', [.. _headOn[..5], """{"at":"2026-03-02T08:00:04","tick":true}""", "{oops", .. _headOn[5..]]));

        OscRun run = await Replays.Of(log, "--format", "jsonl");

        Assert.Equal(2, run.Status);
        Assert.Matches(@"\Aosc: .*day\.jsonl: line 6: at: .*zone.*\nosc: .*day\.jsonl: line 7: .*JSON.*\n\z",
            run.Error.ReplaceLineEndings("\n"));
        Assert.Equal((await Replays.Of(Replays.HeadOn, "--format", "jsonl")).Verdicts(), run.Verdicts());
    }

    [Fact]
    public async Task A_compressed_log_from_Windows_gives_the_same_output()
    {
        using (var gzip = new StreamWriter(new GZipStream(File.Create(_folder.PathOf("day.gz")), CompressionLevel.Fastest), Encoding.Unicode))
        {
            gzip.Write(File.ReadAllText(Replays.HeadOn).ReplaceLineEndings("\r\n"));
        }

        Assert.Equal(await Replays.Of(Replays.HeadOn), await Replays.Of(_folder.PathOf("day.gz")));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Logs_kept_apart_merge_by_time_and_then_with_CAD_first(bool requestAndAuthorityInOneSecond)
    {
        string[] lines = [.. _headOn.Select(
            line => requestAndAuthorityInOneSecond ? line.Replace("08:00:10Z", "08:00:09Z") : line)];
        string Of(string key) =>
            _folder.Write(key, string.Join('\n', lines.Where(line => line.Contains($"\"{key}\":{{", StringComparison.Ordinal))));

        OscRun run = await Replays.Of(Of("bos"), Of("cad"), "--format", "jsonl");

        Assert.Equal((await Replays.Of(Replays.HeadOn, "--format", "jsonl")).Verdicts(), run.Verdicts());
        Assert.Equal((_folder.PathOf("cad"), 1), ((string)run.Objects()[0]["file"]!, (int)run.Objects()[0]["line"]!));
    }

    [Fact]
    public async Task The_site_secret_changes_the_RIC_and_is_never_printed()
    {
        string config = _folder.Write("osc.json", """{"ric":{"secret":"swordfish"},"http":{"port":1}}""");

        OscRun plain = await Replays.Of(Replays.HeadOn, "--format", "jsonl");
        OscRun secret =
            await Replays.Of(Replays.HeadOn, "--format", "jsonl", "--config", config, "--report", _folder.PathOf("r.html"));

        Assert.Equal(plain.Verdicts(), secret.Verdicts());
        Assert.NotEqual((string)plain.Objects()[9]["ric"]!, (string)secret.Objects()[9]["ric"]!);
        Assert.DoesNotContain("swordfish", secret.Out + secret.Error + File.ReadAllText(_folder.PathOf("r.html")));
    }

    [Fact]
    public async Task Wrong_settings_stop_the_replay_with_a_line_for_each()
    {
        OscRun run = await Replays.Of(Replays.HeadOn, "--config", _folder.Write("osc.json", """{"checker":{"a":1,"unansweredLimit":0}}"""));

        Assert.Equal((2, "", 2), (run.Status, run.Out, run.Error.Count(c => c == '\n')));
    }

    [Fact]
    public async Task A_comparison_of_settings_lists_only_the_verdicts_that_change()
    {
        string strict = _folder.Write("strict.json", """{"checker":{"requireManager":true}}""");

        OscRun changed = await Replays.OfLines(_headOn[..11], "--compare-config", strict, "--format", "jsonl");
        OscRun same = await Replays.OfLines(_headOn, "--compare-config", _folder.Write("same.json", "{}"));

        Assert.Equal((1, 11), (changed.Status, (int)Assert.Single(changed.Objects())["line"]!));
        Assert.StartsWith("was approved to bos, now rejected ", (string)changed.Objects()[0]["unmet"]!);
        Assert.Equal((0, "0 verdicts changed."), (same.Status, same.Lines[^1]));
    }

    [Fact]
    public async Task A_comparison_of_track_data_finds_the_authority_that_the_change_refuses()
    {
        foreach (string file in Directory.EnumerateFiles(Repository.AcceptanceTrack))
        {
            _folder.Write($"track/{Path.GetFileName(file)}", File.ReadAllText(file).Replace("1001", "1999"));
        }

        OscRun run = await Replays.Of(Replays.HeadOn, "--compare-track", _folder.PathOf("track"));

        Assert.Equal(1, run.Status);
        Assert.Contains("FINDING: was approved to bos, now rejected conversion OSC-EVNT-05", run.Lines);
    }

    [Theory]
    [InlineData("absent.jsonl: no such file", "absent.jsonl")]
    [InlineData("there is no option --fromat", "-", "--fromat", "jsonl")]
    [InlineData("--journal is empty", "-", "--journal", "")]
    [InlineData("named twice", "-", "-")]
    [InlineData("must end in .html", "-", "--report", "day.jsonl")]
    [InlineData("folder for the report does not exist", "-", "--report", "absent/day.html")]
    public async Task Unusable_arguments_are_explained_before_anything_is_printed(string cause, params string[] arguments)
    {
        OscRun run = await Replays.Of(arguments[0], arguments[1..]);

        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public async Task The_demo_needs_no_files_and_saves_ones_that_replay()
    {
        OscRun demo = await OscRun.Of("demo", "--report", _folder.PathOf("demo.html"), "--save", _folder.PathOf("kept"));
        OscRun again =
            await OscRun.Of("replay", _folder.PathOf("kept/samples/morning.jsonl"), "--track", _folder.PathOf("kept/trackdata"));

        Assert.Equal((0, 0), (demo.Status, again.Status));
        Assert.StartsWith(again.Out, demo.Out);
        Assert.Contains("Time-distance diagram of Juniper", File.ReadAllText(_folder.PathOf("demo.html")));
        Assert.Equal(2, (await OscRun.Of("demo", "--save", _folder.PathOf("kept"))).Status);
    }
}
