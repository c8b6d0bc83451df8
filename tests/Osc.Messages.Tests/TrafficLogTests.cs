using System.IO.Compression;
using System.Text;
using CsCheck;

namespace Osc.Messages.Tests;

public class TrafficLogTests
{
    private static readonly string TickLine = Logs.Json($"{{'at':'{Logs.At}','tick':true}}");
    private static readonly string Sample = File.ReadAllText(Repository.PathOf("tests/acceptance/rules/speed-restriction.jsonl"));

    [Fact]
    public void Every_line_of_the_acceptance_logs_reads_and_every_bos_line_decodes()
    {
        LogLine[] lines = [.. Logs.Acceptance.SelectMany(path => Logs.Read(File.ReadAllBytes(path)))];
        Assert.Empty(lines.OfType<BadLine>());
        Assert.Equal(Logs.Acceptance.SelectMany(File.ReadLines).Count(line => line.StartsWith('{')), lines.Length);
        Assert.All(lines.Cast<LogEntry>().Where(entry => entry.Input is EmpInput), entry => Assert.Equal(
            entry.Expect?.Reason == "malformed", !Profile.Reference.Decode(((EmpInput)entry.Input).Bytes).IsValid));
    }

    [Fact]
    public void What_is_written_reads_back() => Gen.Select(Generated.Office, Generated.Bos, Generated.Envelope).Holds(
        ((Input Office, BosMessage Bos, Envelope Envelope) sent) =>
        {
            DateTimeOffset at = sent.Envelope.Time.AddTicks(1_234_567);
            var expect = new Expectation("rejected", "cad", "OSC-EVNT-05", "overlap", NoEvent: true);
            var emp = new EmpInput(Profile.Reference.Encode(sent.Bos, sent.Envelope with { Number = 3 }));
            using var text = new StringWriter();
            var log = new TrafficLogWriter(text);
            log.WriteComment("two\nlines");
            log.Write(at, sent.Office, expect, "Zoë's \"note\"\n\u202E.");
            log.WriteBos(at, sent.Bos, sent.Envelope.Locomotive, new Expectation());
            log.Write(at, emp);
            log.Write(at, new Tick());

            LogEntry[] expected =
            [
                new(2, at, sent.Office, "Zoë's \"note\"\n\u202E.", expect), new(3, at, emp, null, new()), new(4, at, emp),
                new(5, at, new Tick()),
            ];
            LogLine[] read = Logs.Read(text.ToString());
            Assert.Equal(expected.Select(Logs.Content), read.Select(Logs.Content));
            Assert.Equal([2, 3, 4, 5], read.Select(line => line.Line));
            Assert.DoesNotContain('\u202E', text.ToString());
        },
        400);

    [Fact]
    public void A_log_reads_the_same_however_it_was_saved()
    {
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(Sample));
        }

        byte[][] forms =
        [
            [
                .. Encoding.UTF8.Preamble,
                .. Encoding.UTF8.GetBytes(Sample.Replace("\n{", "\n\uFEFF  {", StringComparison.Ordinal)),
            ],
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Sample.ReplaceLineEndings("\r\n"))],
            Encoding.BigEndianUnicode.GetBytes(Sample.ReplaceLineEndings("\r")),
            Encoding.UTF8.GetBytes(Sample.TrimEnd()),
            zipped.ToArray(),
        ];
        Assert.All(forms, form => Assert.Equal(Logs.Read(Sample).Select(Logs.Content), Logs.Read(form).Select(Logs.Content)));
    }

    [Fact]
    public void Lines_are_the_same_however_the_stream_is_cut() => Gen.Select(Gen.String[Gen.Char["ab\r\n"], 0, 30], Gen.Int[1, 4])
        .Holds(
        ((string Text, int Step) given) =>
        {
            using var reader = new StringReader(given.Text);
            var expected = new List<(long, string)>();
            while (reader.ReadLine() is { } line)
            {
                expected.Add((expected.Count + 1, line));
            }

            using var stream = new Trickle(Encoding.UTF8.GetBytes(given.Text), given.Step);
            Assert.Equal(
                expected,
                LineSplitter.Split(stream).Select(line => (line.Number, Encoding.UTF8.GetString(line.Bytes.Span))).ToList());
        },
        500);

    [Fact]
    public void A_line_over_the_limit_is_bad_and_the_next_keeps_its_number()
    {
        string longest = TickLine.PadRight(MessageLimits.TextBytes);
        LogLine[] lines = Logs.Read($"{longest}\r\n{longest} \r\n{longest}{longest}{longest}\n{TickLine}");
        Assert.Equal([(1, false), (2, true), (3, true), (4, false)], lines.Select(line => (line.Line, line is BadLine)));
        Assert.Contains("longer than the limit", ((BadLine)lines[1]).Cause);
    }

    [Fact]
    public void Time_running_backwards_is_bad_and_a_bad_line_does_not_move_time()
    {
        LogLine[] lines = Logs.Read(Logs.Json("""
            {'at':'2026-03-02T08:00:00Z','tick':true}
            {'at':'2026-03-02T08:59:59+01:00','tick':true}
            {'at':'2026-03-02T23:00:00Z','tock':true}
            {'at':'2026-03-02T02:00:00-06:00','tick':true}
            """));
        Assert.Equal(
            "time runs backwards: 2026-03-02T07:59:59Z is before 2026-03-02T08:00:00Z of line 1", ((BadLine)lines[1]).Cause);
        Assert.Equal("unknown key \"tock\"; did you mean \"tick\"?", ((BadLine)lines[2]).Cause);
        Assert.IsType<LogEntry>(lines[3]);
    }

    [Theory]
    [InlineData("2026-03-02T08:00:00Z")]
    [InlineData("2026-03-02t08:00:00.000000000z")]
    [InlineData("2026-03-02 13:30:00+05:30")]
    [InlineData("2026-03-02T02:00-06")]
    [InlineData(" 20260301T230000,0-0900 ")]
    [InlineData("2026-03-02 08:00:00 UTC")]
    public void A_time_may_have_any_offset(string time) => Assert.Equal(
        new DateTimeOffset(2026, 3, 2, 8, 0, 0, TimeSpan.Zero),
        Assert.IsType<LogEntry>(Logs.Read(Logs.Json($"{{'at':'{time}','tick':true}}"))[0]).At);

    [Theory]
    [InlineData("{'at':'2026-03-02T08:00:00','tick':true}", "has no zone")]
    [InlineData("{'at':'02/03/2026 08:00Z','tick':true}", "no ISO 8601 time")]
    [InlineData("{'at':'2026-02-30T08:00:00Z','tick':true}", "no ISO 8601 time")]
    [InlineData("{'at':'0001-01-01T00:00:00+05:00','tick':true}", "no ISO 8601 time")]
    [InlineData("{'at':1772438400,'tick':true}", "no ISO 8601 time")]
    [InlineData("{'tick':true}", "\"at\" is missing")]
    [InlineData("{'at':'2026-03-02T08:00:00Z'}", "needs one of the keys")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','tick':false}", "tick: must be true")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','tick':true,'emp':'04'}", "not both emp and tick")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','tick':true,'Tick':true}", "given twice")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','emp':'04041'}", "emp: expected two hex digits for byte 3")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','emp':'040G'}", "emp: expected two hex digits for byte 2")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','tick':true,'expect':{'verdict':'aproved'}}", "did you mean \"approved\"")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','tick':true,'note':'\\ud800'}", "not valid Unicode")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','cad':[]}", "cad: expected an object")]
    [InlineData("{'at':'2026-03-02T08:00:00Z','tick':tr", "not valid JSON")]
    [InlineData("Monday's traffic", "must start with #")]
    public void A_bad_line_names_its_cause_and_reading_goes_on(string line, string cause)
    {
        LogLine[] lines = Logs.Read($"# title\n\n{Logs.Json(line)}\n{TickLine}");
        Assert.Contains(cause, Assert.IsType<BadLine>(lines[0]).Cause);
        Assert.Equal((3, 4), (lines[0].Line, Assert.IsType<LogEntry>(lines[1]).Line));
    }

    [Fact]
    public void No_damage_to_a_line_escapes_as_an_exception()
    {
        byte[][] lines =
            [.. Logs.Acceptance.SelectMany(File.ReadLines).Where(line => line.StartsWith('{')).Select(Encoding.UTF8.GetBytes)];
        Gen<byte> values = Gen.OneOf(Gen.Byte[14, 255], Gen.Char["0123456789-.e\"\\"].Select(c => (byte)c));
        Gen.Select(Gen.Int[0, lines.Length - 1].Select(i => lines[i]), Gen.UInt, values).Holds(
            ((byte[] Line, uint Place, byte Value) damage) =>
            {
                byte[] bytes = [.. damage.Line];
                bytes[1 + (damage.Place % (bytes.Length - 1))] = damage.Value;
                Assert.Single(Logs.Read(bytes));
            },
            3000);
    }

    [Fact]
    public void Hex_and_expectations_are_read_as_people_type_them()
    {
        LogEntry entry = Logs.Entry("' EMP ':'0x04 04:1b-01','Expect':{'Verdict':'Rejected','event':5,'reason':' Overlap '}");
        Assert.Equal([0x04, 0x04, 0x1B, 0x01], ((EmpInput)entry.Input).Bytes.ToArray());
        Assert.Equal(new Expectation("rejected", Event: "OSC-EVNT-05", Reason: "overlap"), entry.Expect);
    }

    [Fact]
    public void Damaged_text_ends_the_log_with_a_bad_line()
    {
        LogLine[] lines = Logs.Read([.. Encoding.Unicode.GetBytes(TickLine + "\n"), 0x00, 0xD8, 0x41, 0x00]);
        Assert.Contains("the rest cannot be read", Assert.IsType<BadLine>(lines[^1]).Cause);
    }

    private sealed class Trickle(byte[] bytes, int step) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(step, buffer.Length)]);
    }
}
