using System.Buffers.Binary;
using Osc.Checker;
using Osc.Gis;
using Osc.Messages;
using Osc.Store;

namespace Osc.Cli.Tests.Replay;

public sealed class RecordedSourceTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly LogEntry[] _headOn = [.. TrafficLog.Read(File.OpenRead(Replays.HeadOn), Profile.Reference).Cast<LogEntry>()];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_store_replays_with_no_finding_though_it_holds_rejections()
    {
        OscRun run = await OscRun.Of(
            "replay", Record(new CheckerSettings()), "--format", "jsonl", "--report", _folder.PathOf("store.html"));

        OscRun log = await Replays.Of(Replays.HeadOn, "--format", "jsonl");
        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.Equal(log.Verdicts(), run.Verdicts());
        Assert.Equal(
            log.Objects().Select(verdict => (string?)verdict["emp"]), run.Objects().Select(verdict => (string?)verdict["emp"]));
        Assert.Contains("Time-distance diagram of Cedar", File.ReadAllText(_folder.PathOf("store.html")));
    }

    [Fact]
    public async Task A_recorded_RIC_that_the_kernel_does_not_give_again_is_a_finding()
    {
        string store = Record(new CheckerSettings(),
            decision => decision with { Release = decision.Release is { } sent ? sent with { Ric = 1 } : null });

        OscRun run = await OscRun.Of("replay", store, "--show", "findings");

        Assert.Equal((1, "2 findings: 2 not as expected."), (run.Status, run.Lines[^1]));
    }

    [Fact]
    public async Task A_store_signed_with_a_secret_needs_that_secret()
    {
        string store = Record(new CheckerSettings { Ric = new RicSettings { Secret = [.. "swordfish"u8] } });

        OscRun without = await OscRun.Of("replay", store);
        OscRun with = await OscRun.Of("replay", store, "--config", _folder.Write("osc.json", """{"ric":{"secret":"swordfish"}}"""));

        Assert.Equal((2, 0), (without.Status, with.Status));
        Assert.Contains("secret", without.Error);
    }

    [Fact]
    public async Task A_folder_that_is_no_store_is_unusable() => Assert.Equal(2, (await Replays.Of(_folder.Path)).Status);

    [Fact]
    public async Task A_capture_of_the_BOS_link_merges_with_the_log_of_CAD()
    {
        string cad = _folder.Write(
            "cad.jsonl", string.Join('\n', File.ReadLines(Replays.HeadOn).Where(line => line.Contains("\"cad\":"))));

        OscRun run = await Replays.Of(
            _folder.Write("bos.pcap", Pcap(_headOn.Where(entry => entry.Input is EmpInput))), cad, "--format", "jsonl");

        Assert.Equal((1, ""), (run.Status, run.Error));
        Assert.Equal((await Replays.Of(Replays.HeadOn, "--format", "jsonl")).Verdicts(), run.Verdicts());
    }

    // A big-endian pcap of raw IP packets, with one Class D frame in each TCP segment.
    private static byte[] Pcap(IEnumerable<LogEntry> entries)
    {
        static byte[] Word(long value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness((uint)value));
        List<byte> file = [.. Convert.FromHexString("A1B2C3D4000200040000000000000000" + "0000FFFF00000065")];
        (long sequence, uint commId) = (1, 1);
        foreach (LogEntry entry in entries)
        {
            byte[] frame = ClassDFrame.Encode(commId++, ClassDType.Data, ((EmpInput)entry.Input).Bytes.Span);
            byte[] packet =
            [
                .. Word(0x45000000 + 40 + frame.Length),
                .. Convert.FromHexString("00004000400600007F0000017F000001" + "C3501004"),
                .. Word(sequence), .. Convert.FromHexString("000000015018FFFF00000000"), .. frame,
            ];
            file.AddRange(
                [.. Word(entry.At.ToUnixTimeSeconds()), .. Word(0), .. Word(packet.Length), .. Word(packet.Length), .. packet]);
            sequence += frame.Length;
        }

        return [.. file];
    }

    private string Record(CheckerSettings settings, Func<Decision, Decision>? alter = null)
    {
        var configuration = new CheckerConfiguration(CheckedTrack.Load(Repository.AcceptanceTrack), Profile.Reference, settings);
        using var store = CheckerStore.Open(new StoreOptions(_folder.PathOf("store")) { Create = true }, configuration);
        foreach (LogEntry entry in _headOn)
        {
            Decision decision = store.Checker.Decide(entry.Input, entry.At);
            store.Append(entry.Input, entry.At, alter?.Invoke(decision) ?? decision, [], new Arrival("test"));
        }

        return _folder.PathOf("store");
    }
}
