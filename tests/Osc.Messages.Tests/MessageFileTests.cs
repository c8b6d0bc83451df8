using System.IO.Compression;
using System.Text;
using CsCheck;

namespace Osc.Messages.Tests;

public class MessageFileTests
{
    private static readonly byte[][] Messages = [.. Enumerable.Range(1, 4).Select(n => Message(new SelectedTrainId($"Q{n}"), n))];
    private static readonly byte[][] Frames = [.. Messages.Select((message, i) => Frame(i + 1, message))];
    private static readonly byte[] Stream = [.. Frames.SelectMany(frame => frame)];
    private static readonly uint FrameLength = (uint)Frames[0].Length;
    private static readonly string[] All = ["Q1", "Q2", "Q3", "Q4"];

    [SkippableFact]
    public void A_real_wayside_message_has_a_valid_crc()
    {
        FoundMessage found =
            Assert.IsType<FoundMessage>(Assert.Single(Read(File.ReadAllBytes(Repository.RealData("emp/wayside-status.bin")))));
        DecodedMessage decoded = Profile.Reference.Decode(found.Bytes);
        Assert.True(decoded.Emp.CrcIsValid);
        Assert.Equal((FaultKind.UncheckedType, AddressKind.Wayside), (decoded.Fault?.Kind, decoded.Header!.Source.Kind));
        Assert.Equal(found.Bytes.ToArray(), EmpMessage.Encode(decoded.Header, decoded.Emp.Body.Span));
    }

    [Fact]
    public void Binary_and_hex_in_any_dress_give_the_same_messages()
    {
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.Fastest))
        {
            gzip.Write(Stream);
        }

        string[] texts =
        [
            "# title\r\n\r\n" + string.Join("\r\n", Messages.Select(Convert.ToHexStringLower)),
            string.Join('\n', Frames.Select(frame => BitConverter.ToString(frame))),
            string.Join('\n', Stream.Chunk(30).Select(Convert.ToHexString)),
            string.Join(", ", Stream.Select(next => $"0x{next:x2}")),
            string.Join('\n', Stream.Chunk(16).Select(
                (row, i) => $"{16 * i:x8}: {string.Join(' ', row.Chunk(2).Select(Convert.ToHexStringLower))}  ..abc")),
        ];
        byte[][] files =
            [
                Stream, [.. Messages.SelectMany(bytes => bytes)], zipped.ToArray(), .. texts.Select(Encoding.UTF8.GetBytes),
                Encoding.Unicode.GetBytes(texts[0]),
            ];
        Assert.All(files, file => Assert.Equal(All, Summary(file)));
    }

    [Fact]
    public void A_bad_line_of_hex_does_not_take_the_next_with_it()
    {
        string[] lines = [.. Messages.Select(Convert.ToHexString)];
        Assert.Equal(
            ["length", "Q2", "line 3", "Q3", "line 5", "Q4"],
            Summary(Encoding.UTF8.GetBytes($"{lines[0][..^2]}\n{lines[1]}\nFFFF\n{lines[2]}\nnot hex\n{lines[3]}")));
    }

    [Fact]
    public void After_damage_reading_goes_on_at_the_next_frame()
    {
        byte[] wrongVersion = [.. Frames[2]];
        wrongVersion[1] = 3;
        Assert.Equal(
            ["byte 0", "Q2", $"byte {2 * FrameLength}", "Ack", "Q4", $"byte {(4 * FrameLength) + 17}"],
            Summary([.. Frames[0][..^1], 9, .. Frames[1], .. wrongVersion, .. Ack(9), .. Frames[3], .. Frames[0][..20]]));
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(101, true)]
    [InlineData(113, false)]
    [InlineData(276, false)]
    public void Every_capture_format_gives_the_messages_with_their_times(int linkType, bool ipv6)
    {
        CaptureBuilder capture = new CaptureBuilder(linkType, ipv6).Syn(99).Tcp(100, Stream[..10]).Tcp(110, Stream[10..]);
        byte[][] files =
            [
                capture.Pcap(), capture.Pcap(bigEndian: true), capture.Pcap(nanoseconds: true), capture.Pcapng(),
                capture.Pcapng(true),
            ];
        Assert.All(files, file =>
        {
            Assert.Equal(All, Summary(file));
            Place place = Read(file)[0].Place;
            Assert.Equal((3, CaptureBuilder.Start.AddMilliseconds(2)), (place.Number, place.Time));
            Assert.Equal(
                ipv6 ? "[fd00::1]:40000 to [fd00::2]:3001" : "192.0.2.1:40000 to 192.0.2.2:3001", place.Link?.ToString());
        });
    }

    [Fact]
    public void Segments_cut_shuffled_repeated_and_wrapped_give_the_stream_once() =>
        Gen.Select(
            Gen.Select(Gen.Int[1, 40], Gen.Int[0, 20], Gen.Int).Array[Stream.Length],
            Gen.UInt[uint.MaxValue - 300, uint.MaxValue]).Holds(
            (((int Step, int Overlap, int Order)[] Cuts, uint Syn) given) =>
            {
                var pieces = new List<(int Start, int End, int Order)>();
                for (int at = 0; at < Stream.Length; at += given.Cuts[at].Step)
                {
                    (int step, int overlap, int order) = given.Cuts[at];
                    pieces.Add((Math.Max(0, at - overlap), Math.Min(Stream.Length, at + step), order));
                }

                CaptureBuilder capture = new CaptureBuilder().Syn(given.Syn);
                foreach ((int start, int end, _) in pieces.OrderBy(piece => piece.Order).Concat(pieces.Take(3)))
                {
                    capture.Tcp(unchecked(given.Syn + 1 + (uint)start), Stream[start..end]);
                }

                Assert.Equal(All, Summary(capture.Pcap()));
            });

    [Fact]
    public void What_a_capture_lacks_is_reported_and_the_rest_is_read()
    {
        byte[] gap = new CaptureBuilder().Tcp(0, Frames[0]).Tcp(2 * FrameLength, [.. Frames[2], .. Frames[3]]).Pcap();
        Assert.Equal(["Q1", "packet 2", "Q3", "Q4"], Summary(gap));
        Assert.Equal(
            $"{FrameLength} bytes of the stream are missing from the capture", Read(gap).OfType<Unreadable>().Single().Cause);
        Assert.Equal(["packet 2", "Q2"], Summary(new CaptureBuilder().Syn(0).Tcp(1 + FrameLength, Frames[1]).Pcap()));
        Assert.Equal(["packet 1", "Q2", "Q3", "Q4"], Summary(new CaptureBuilder().Tcp(7, Stream[7..]).Pcap()));
        Assert.Equal(
            ["packet 1", "Q2"], Summary(new CaptureBuilder().Tcp(0, Frames[0], cut: 9).Tcp(FrameLength, Frames[1]).Pcap()));
        Assert.Equal(
            ["Q1", "packet 2"], Summary(new CaptureBuilder().Tcp(0, Frames[0]).Tcp(FrameLength, Frames[1]).Pcapng()[..^9]));
        Assert.Equal(["packet 1"], Summary(new CaptureBuilder(linkType: 105).Tcp(0, Frames[0]).Tcp(0, Frames[0]).Pcap()));
    }

    [Fact]
    public void Other_traffic_is_passed_over_and_a_new_connection_starts_afresh() => Assert.Equal(
        All,
        Summary(new CaptureBuilder().Syn(500).Tcp(501, Frames[0]).Tcp(1, [.. "POST /v1/cad \u0002\u0002"u8], port: 80).Udp(
            [4, 1, 2, 3])
            .Syn(500).Tcp(501 + FrameLength, Frames[1]).Syn(7).Tcp(8, Frames[2]).Udp(Messages[3]).Pcap()));

    [Fact]
    public void No_damage_to_a_capture_escapes_as_an_exception_or_alters_a_message_unseen()
    {
        CaptureBuilder capture = new CaptureBuilder().Syn(0).Tcp(1, Frames[0]).Udp(Messages[1]);
        byte[][] files = [capture.Pcap(), capture.Pcapng(), new CaptureBuilder(101, ipv6: true).Tcp(1, Frames[0]).Pcapng(true)];
        Gen.Select(Gen.Int[0, 2], Gen.UInt, Gen.Byte).Holds(
            ((int File, uint Place, byte Value) damage) =>
            {
                byte[] bytes = [.. files[damage.File]];
                bytes[damage.Place % bytes.Length] = damage.Value;
                Assert.All(
                    Read(bytes).OfType<FoundMessage>().Where(found => EmpMessage.Read(found.Bytes).CrcIsValid),
                    found => Assert.Contains(found.Bytes.ToArray(), Messages));
            },
            2000);
    }

    [Fact]
    public void A_capture_as_a_log_has_only_what_went_to_the_checker()
    {
        byte[] unsigned = Message(new BulletinCancellation("Q1", 7), 5);
        var emp = EmpMessage.Read(unsigned);
        byte[] notice = Frame(1, EmpMessage.Encode(emp.Header! with { Type = 60_000 }, []));
        byte[] request = Frame(1, unsigned);
        byte[] capture = new CaptureBuilder()
            .Tcp(0, notice, back: true)
            .Tcp(0, request)
            .Tcp((uint)request.Length, request)
            .Tcp((uint)notice.Length, [.. Ack(2), .. Frame(3, emp.WithBody([.. emp.Body.Span[..^4], 1, 2, 3, 4]))], back: true)
            .Tcp(2 * (uint)request.Length, Frames[1])
            .Pcapng();
        LogEntry[] expected =
        [
            new(2, CaptureBuilder.Start.AddMilliseconds(1), new EmpInput(unsigned)),
            new(5, CaptureBuilder.Start.AddMilliseconds(4), new EmpInput(Messages[1])),
        ];
        Assert.Equal(
            expected.Select(line => (line.Line, Logs.Content(line))),
            Capture.ReadLog(Capture.Open(new MemoryStream(capture), out bool isCapture), Profile.Reference)
                .Select(line => (line.Line, Logs.Content(line))));
        Assert.True(isCapture);
        using Stream text = Capture.Open(new MemoryStream("\n\r\r\n# a title, not pcapng"u8.ToArray()), out isCapture);
        Assert.False(isCapture);
        Assert.IsType<BadLine>(
            Assert.Single(Capture.ReadLog(new MemoryStream(new CaptureBuilder().Syn(1).Pcap()), Profile.Reference)));
    }

    private static byte[] Message(BosMessage message, int number) =>
        Profile.Reference.Encode(message, new Envelope(new Locomotive("XRR", "XRR", 1001), (uint)number, CaptureBuilder.Start));

    private static byte[] Frame(int commId, byte[] message) => ClassDFrame.Encode((uint)commId, ClassDType.Data, message);

    private static byte[] Ack(uint commId) => ClassDFrame.Encode(commId, ClassDType.Ack, ClassDFrame.AckBody(1));

    private static Finding[] Read(byte[] file) => [.. MessageFile.Read(new MemoryStream(file), Profile.Reference)];

    /// <summary>For each finding: its train, the field at fault, its frame type, or the place that cannot be read.</summary>
    private static string[] Summary(byte[] file) => Array.ConvertAll(Read(file), finding => finding switch
    {
        FoundMessage found when Profile.Reference.Decode(found.Bytes) is var decoded =>
            decoded.Fault?.Field ?? ((SelectedTrainId)decoded.Message!).Train,
        FoundFrame found => found.Frame.Header.Type.ToString(),
        _ => finding.Place.ToString(),
    });
}
