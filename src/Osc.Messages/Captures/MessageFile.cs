using System.Buffers;
using System.IO.Compression;
using System.IO.Pipelines;
using System.Text;
using System.Text.RegularExpressions;
using Osc.Files;

namespace Osc.Messages;

/// <summary>
/// Reads EMP messages from a file of any kind, which it tells by content: a packet capture, binary messages or Class D
/// frames, the same in hex, or a traffic log. Each may be gzipped.
/// </summary>
public static partial class MessageFile
{
    private const int HeadLength = 12;

    /// <param name="source">It is closed at the end.</param>
    /// <param name="profile">Encodes the <c>bos</c> lines of a traffic log.</param>
    public static IEnumerable<Finding> Read(Stream source, Profile profile)
    {
        using Stream stream = Open(source, out byte[] head);
        IEnumerable<Finding> findings = PacketFile.StartsWithMagic(head) ? CaptureReader.Read(stream)
            : head is [ClassDFrame.Stx or EmpMessage.ProtocolVersion, ..] ? ReadBinary(stream)
            : ReadText(stream, profile);
        foreach (Finding finding in findings)
        {
            yield return finding;
        }
    }

    /// <summary>The content of a stream that need not seek, unzipped, and its first bytes.</summary>
    internal static Stream Open(Stream source, out byte[] head)
    {
        Stream stream = Peek(source, out head);
        return head is [0x1F, 0x8B, ..] ? Peek(new GZipStream(stream, CompressionMode.Decompress), out head) : stream;
    }

    private static Stream Peek(Stream source, out byte[] head)
    {
        var pipe = PipeReader.Create(source, new StreamPipeReaderOptions(bufferSize: 1 << 16));
        ReadOnlySequence<byte> seen = pipe.ReadAtLeastAsync(HeadLength).AsTask().GetAwaiter().GetResult().Buffer;
        head = seen.Slice(0, Math.Min(seen.Length, HeadLength)).ToArray();
        pipe.AdvanceTo(seen.Start);
        return pipe.AsStream();
    }

    private static IEnumerable<Finding> ReadBinary(Stream stream)
    {
        var scanner = new MessageScanner(isTcp: false);
        byte[] buffer = new byte[1 << 16];
        int read;
        do
        {
            read = stream.Read(buffer, 0, buffer.Length);
            foreach (Finding finding in read > 0 ? scanner.Add(buffer.AsSpan(0, read)) : scanner.Flush())
            {
                yield return finding;
            }
        }
        while (read > 0);
    }

    private static IEnumerable<Finding> ReadText(Stream stream, Profile profile)
    {
        using Stream utf8 = TextFile.AsUtf8(stream);
        var scanner = new MessageScanner(isTcp: false);
        var log = new LineParser(profile);
        foreach (RawLine line in LineSplitter.Split(utf8).Where(line => !line.IsBlankOrComment))
        {
            bool isOfLog = line.Fault is not null || line.Content.Span[0] == '{';
            foreach (Finding finding in isOfLog ? [.. scanner.Flush(), .. OfLog(log.Parse(line))] : OfHex(line, scanner))
            {
                yield return finding;
            }
        }

        foreach (Finding finding in scanner.Flush())
        {
            yield return finding;
        }
    }

    private static Finding[] OfLog(LogLine line) => line switch
    {
        LogEntry { Input: EmpInput emp } entry => [new FoundMessage(new Place("line", line.Line, entry.At), emp.Bytes)],
        BadLine bad => [new Unreadable(new Place("line", line.Line), bad.Cause)],
        _ => [],
    };

    // A message may run over several lines, but a line that is whole in itself is not swallowed by a short one before it.
    private static List<Finding> OfHex(RawLine line, MessageScanner scanner)
    {
        var place = new Place("line", line.Number);
        string text = Encoding.UTF8.GetString(line.Content.Span);
        string hex = XxdLine().Match(text) is { Success: true } dump ? dump.Groups[1].Value : text;
        if (!HexText.TryParse(hex, out byte[] bytes, out string cause))
        {
            return [.. scanner.Flush(), new Unreadable(place, cause)];
        }

        bool isWhole = EmpMessage.ClaimedLength(bytes) == bytes.Length || ClassDFrame.Read(bytes, out _) == ClassDScan.Frame;
        return [.. isWhole || scanner.IsLost ? scanner.Flush() : [], .. scanner.Add(bytes, place)];
    }

    [GeneratedRegex(@"\A[0-9a-f]{8}:((?: [0-9a-fA-F]{2,8}){1,64})(?:  |\z)")]
    private static partial Regex XxdLine();
}
