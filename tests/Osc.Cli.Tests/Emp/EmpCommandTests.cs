using System.Text.Json.Nodes;
using Osc.Messages;

namespace Osc.Cli.Tests.Emp;

public class EmpCommandTests
{
    private static readonly EmpHeader Header =
        new(2003, 1, 7, 1772438400, EmpAddress.Parse("xrr.l.xrr.1001:itc"), EmpAddress.Parse("xrr.b:bos"));
    private static readonly byte[] Body = [2, (byte)'Q', (byte)'1'];
    private static readonly string HeadOn = Repository.PathOf("tests/acceptance/core/head-on.jsonl");

    [SkippableFact]
    public async Task A_real_frame_of_a_type_that_the_profile_lacks_is_no_fault()
    {
        OscRun run = await OscRun.Of("emp", "decode", Repository.RealData("emp/wayside-status.bin"), "--format", "jsonl");
        JsonNode message = JsonNode.Parse(Assert.Single(run.Lines))!;
        Assert.Equal((0, "valid", null), (run.Status, (string?)message["integrity"], message["fault"]));
        Assert.NotEmpty(Convert.FromHexString((string)message["body"]!));
    }

    [Theory]
    [InlineData(IntegrityKind.Crc, null, "valid", 0)]
    [InlineData(IntegrityKind.Crc, 1u, "invalid", 1)]
    [InlineData(IntegrityKind.None, 0u, "none", 0)]
    [InlineData(IntegrityKind.None, 1u, "invalid", 1)]
    [InlineData(IntegrityKind.Application, 1u, "application", 0)]
    public async Task Decode_prints_the_envelope_and_its_integrity(IntegrityKind kind, uint? footer, string integrity, int status)
    {
        OscRun run = await Decode(EmpMessage.Encode(Header with { Integrity = kind }, Body, footer), "--format", "jsonl");
        JsonNode message = JsonNode.Parse(Assert.Single(run.Lines))!;
        Assert.Equal(
            (status, 2003, "xrr.l.xrr.1001:itc", "xrr.b:bos", integrity),
            (run.Status, (int)message["type"]!, (string?)message["source"],
                (string?)message["destination"], (string?)message["integrity"]));
    }

    [Fact]
    public async Task Frames_without_a_message_are_in_the_text_and_in_jsonl_on_request()
    {
        byte[] frames =
        [
            .. ClassDFrame.Encode(4, ClassDType.Data, EmpMessage.Encode(Header, Body)),
            .. ClassDFrame.Encode(5, ClassDType.Nak, ClassDFrame.NakBody(9, NakCode.NotPersisted)),
        ];
        string[] text = (await Decode(frames)).Lines;
        Assert.Equal("line 1, Class D frame 4: 02003 Selected Train ID", text[0]);
        Assert.Contains("train              Q1", text);
        Assert.Equal("line 1, Class D frame 5: NAK of 9, code 5 (NotPersisted)", text[^1]);
        Assert.Single((await Decode(frames, "--format", "jsonl")).Lines);
        Assert.Equal(
            """{"line":1,"commId":5,"frame":"nak","body":"0000000905"}""",
            (await Decode(frames, "--format", "jsonl", "--frames")).Lines[1]);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("jsonl")]
    public async Task Text_in_a_message_cannot_act_on_the_terminal(string format)
    {
        OscRun run = await Decode(
            EmpMessage.Encode(Header with { Source = EmpAddress.Parse("\u001B[2J\u009B") }, Body), "--format", format);
        Assert.Equal(1, run.Status);
        Assert.Contains("\\u001B[2J", run.Out);
        Assert.DoesNotContain(run.Out, c => char.IsControl(c) && c is not ('\n' or '\r'));
    }

    [Theory]
    [InlineData("", "no EMP message or Class D frame was found")]
    [InlineData("hello", "line 1: expected two hex digits")]
    [InlineData("04041B0109", "line 1: 5 bytes are too few")]
    public async Task Input_that_is_no_message_is_unusable(string input, string cause)
    {
        OscRun run = await OscRun.WithInput(input, "emp", "decode", "-", "--format", "jsonl");
        Assert.Equal((2, ""), (run.Status, run.Out));
        Assert.StartsWith($"osc: standard input: {cause}", run.Error);
    }

    [Theory]
    [InlineData("session.pcap")]
    [InlineData("session.pcapng")]
    public async Task A_capture_is_reassembled(string name)
    {
        OscRun run =
            await OscRun.Of("emp", "decode", Repository.PathOf($"tests/Osc.Cli.Tests/Emp/Fixtures/{name}"), "--format", "jsonl");
        JsonNode[] messages = [.. run.Lines.Select(line => JsonNode.Parse(line)!)];
        Assert.Equal(0, run.Status);
        Assert.Equal([2003, 2011, 2010], messages.Select(message => (int)message["type"]!));
        Assert.Equal(("2026-03-02T08:00:04.25Z", "192.0.2.1:40000"), ((string?)messages[0]["at"], (string?)messages[0]["from"]));
    }

    [Fact]
    public async Task An_encoded_log_replays_to_the_same_bytes()
    {
        OscRun encoded = await OscRun.Of("emp", "encode", HeadOn);
        string[] options = ["--track", Repository.AcceptanceTrack, "--format", "jsonl"];
        Assert.Equal(0, encoded.Status);
        Assert.DoesNotContain("\"bos\":", encoded.Out);
        Assert.Equal(
            (await OscRun.Of(["replay", HeadOn, .. options])).Out,
            (await OscRun.WithInput(encoded.Out, ["replay", "-", .. options])).Out);
    }

    [Fact]
    public async Task Encode_names_a_bad_line_and_goes_on()
    {
        const string Log = """
            {"at":"2026-03-02T08:00:00Z","bos":{"type":2052,"child":70000}}
            {"at":"2026-03-02T08:00:00Z","bos":{"type":"P201"},"note":"kept"}
            """;
        OscRun run = await OscRun.WithInput(Log, "emp", "encode", "-", "--profile", "back-office");
        Assert.Equal((2, Log.Split('\n')[0]), (run.Status, run.Lines[0]));
        Assert.Matches("""^\{"at":"2026-03-02T08:00:00Z","emp":"04EB29[0-9A-F]+","note":"kept"\}$""", run.Lines[1]);
        Assert.StartsWith("osc: standard input: line 1: bos: child: 70000 cannot be encoded", run.Error);
    }

    private static Task<OscRun> Decode(byte[] bytes, params string[] options) =>
        OscRun.WithInput(Convert.ToHexString(bytes), ["emp", "decode", "-", .. options]);
}
