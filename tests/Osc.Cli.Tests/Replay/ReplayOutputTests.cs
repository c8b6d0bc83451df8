using System.IO.Pipes;
using System.Text;
using System.Xml.Linq;
using Osc.Cli.Replay;

namespace Osc.Cli.Tests.Replay;

public sealed class ReplayOutputTests
{
    private const string OddNote = """{"at":"2026-03-02T09:00:00Z","tick":true,"note":"[red]<&\u001b[2J\n\uffff","expect":{"verdict":"approved"}}""";

    [Fact]
    public async Task The_text_names_both_trains_the_track_and_the_requirement()
    {
        OscRun run = await Replays.Of(Replays.HeadOn);

        int at =
            Array.IndexOf(run.Lines, "08:00:13  line 14    REJECTED  Z202 authority 5002-1 (01051): Cedar MAIN, MP 9.0 to 2.0");
        Assert.Matches(@"^overlap: .*Q101's authority 5001-1 on Cedar MAIN, MP 2\.0 to 5\.0.* \[OSC-17", run.Lines[at + 1]);
        Assert.Equal("event OSC-EVNT-05", run.Lines[at + 2]);
        Assert.Equal(
            ["16 messages: 2 approved, 12 accepted, 2 rejected.", "Reasons: overlap (2).", "Events: OSC-EVNT-05 (2).",
                "No findings: 16 verdicts as expected."],
            run.Lines[^4..]);
    }

    [Theory]
    [InlineData("findings", 0)]
    [InlineData("signing", 4)]
    [InlineData("all", 16)]
    public async Task Show_chooses_the_decisions(string show, int count) =>
        Assert.Equal(
            count, (await Replays.Of(Replays.HeadOn, "--show", show)).Lines.Count(
                line => line.StartsWith("08:", StringComparison.Ordinal)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_note_stays_text_in_a_pipe_and_on_a_terminal(bool interactive)
    {
        using var output = new StringWriter();
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(OddNote)), output, TextWriter.Null)
        {
            OutIsInteractive = interactive,
        };

        Assert.Equal(1, await OscCommand.RunAsync(["replay", "-", "--track", Repository.AcceptanceTrack], terminal));

        Assert.Contains(@"[red]<&\u001B[2J\u000A", output.ToString());
        Assert.Equal(interactive, output.ToString().Contains("Summary", StringComparison.Ordinal));
    }

    [Fact]
    public async Task JUnit_has_a_case_for_each_expectation_finding_and_bad_line()
    {
        string[] lines = [.. Replays.Unexpecting(Replays.HeadOn), "oops", OddNote, """{"at":"2026-03-02T09:00:00Z","tick":true,"expect":{}}"""];

        OscRun run = await Replays.OfLines(lines, "--format", "junit");

        XElement suite = XDocument.Parse(run.Out).Root!.Element("testsuite")!;
        Assert.Equal((2, 6, 3, 1),
            (run.Status, (int)suite.Attribute("tests")!, (int)suite.Attribute("failures")!, (int)suite.Attribute("errors")!));
        Assert.Equal(["failure", "failure", "error", "failure", "", ""],
            suite.Elements().Select(test => $"{test.Elements().SingleOrDefault()?.Name}"));
        Assert.Contains("Q101's authority 5001-1", suite.Descendants("failure").First().Value);
    }

    [Fact]
    public async Task A_verdict_comes_out_while_the_log_is_still_open()
    {
        using var log = new AnonymousPipeServerStream(PipeDirection.Out);
        using var verdicts = new AnonymousPipeServerStream(PipeDirection.In);
        using var output = new StreamWriter(new AnonymousPipeClientStream(PipeDirection.Out, verdicts.ClientSafePipeHandle));
        var terminal =
            new Terminal(new AnonymousPipeClientStream(PipeDirection.In, log.ClientSafePipeHandle), output, TextWriter.Null);
        Task<int> replay = Task.Run(
            () => OscCommand.RunAsync(["replay", "-", "--track", Repository.AcceptanceTrack, "--format", "jsonl"], terminal));

        log.Write("{\"at\":\"2026-03-02T09:00:00Z\",\"tick\":true}\n"u8);
        string? first = await new StreamReader(verdicts).ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(2));

        Assert.StartsWith("""{"line":1,"verdict":"accepted","events":[],"reasons":[]""", first);
        Assert.False(replay.IsCompleted);
        log.Close();
        Assert.Equal(0, await replay);
    }

    [Fact]
    public void What_was_read_before_a_failure_is_not_lost()
    {
        var seen = new List<int>();
        IEnumerable<int> failing = Enumerable.Range(0, 11).Select(i => i < 10 ? i : throw new IOException("the disk has gone"));

        Assert.Throws<IOException>(() => seen.AddRange(ReadAhead.Of(failing, batchSize: 4, () => { })));
        Assert.Equal(Enumerable.Range(0, 10), seen);
    }

    [Theory]
    [InlineData(true, "\rhalf way\r        \r")]
    [InlineData(false, "")]
    public void Progress_shows_only_on_a_terminal_and_only_once_work_is_long(bool interactive, string expected)
    {
        using var error = new StringWriter();
        var clock = new SetClock();
        using (var progress = new Progress(new Terminal(Stream.Null, TextWriter.Null, error) { ErrorIsInteractive = interactive }, clock))
        {
            progress.Show("just begun");
            clock.Timestamp = clock.TimestampFrequency;
            progress.Show("half way");
        }

        Assert.Equal(expected, error.ToString());
    }

    private sealed class SetClock : TimeProvider
    {
        public long Timestamp { get; set; }

        public override long GetTimestamp() => Timestamp;
    }
}
