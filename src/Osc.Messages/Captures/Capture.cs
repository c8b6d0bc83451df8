using System.Buffers.Binary;

namespace Osc.Messages;

/// <summary>
/// A pcap or pcapng file as a traffic log: the messages that went to the checker, each at the time of its packet.
/// </summary>
public static class Capture
{
    /// <summary>Looks at the start of a stream that can be read only once, such as a pipe, and returns it whole.</summary>
    public static Stream Open(Stream source, out bool isCapture)
    {
        Stream stream = MessageFile.Open(source, out byte[] head);
        isCapture = PacketFile.StartsWithMagic(head);
        return stream;
    }

    /// <summary>Line numbers are packet numbers. What the capture lacks or cannot tell is a bad line.</summary>
    /// <param name="source">It is closed at the end.</param>
    public static IEnumerable<LogLine> ReadLog(Stream source, Profile profile)
    {
        var inputs = new Inputs(profile);
        DateTimeOffset now = DateTimeOffset.MinValue;
        bool any = false;
        foreach (Finding finding in MessageFile.Read(source, profile))
        {
            if (finding is Unreadable || (finding is FoundMessage message && inputs.Include(message)))
            {
                // Packets of two interfaces, or from behind a gap, may be stamped out of order. Time never runs back.
                now = finding.Place.Time > now ? finding.Place.Time.Value : now;
                any = true;
                yield return finding switch
                {
                    FoundMessage { Place.Time: not null } timed =>
                        new LogEntry(finding.Place.Number, now, new EmpInput(timed.Bytes)),
                    Unreadable part => new BadLine(finding.Place.Number, part.Cause),
                    _ => new BadLine(finding.Place.Number, "the capture keeps no time for this packet"),
                };
            }
        }

        if (!any)
        {
            yield return new BadLine(1, "the capture holds no EMP message for the checker; a link under TLS cannot be read");
        }
    }

    /// <summary>Tells what went to the checker from what came back, and from a frame sent again after a NAK.</summary>
    private sealed class Inputs(Profile profile)
    {
        private readonly Dictionary<Link, FoundMessage> _lastFromBos = [];

        public bool Include(FoundMessage message)
        {
            if (message.Place.Link is not { } link)
            {
                return true;
            }

            if (!_lastFromBos.TryGetValue(link, out FoundMessage? last)
                && (_lastFromBos.ContainsKey(link.Reverse()) || !OnlyBosSends(message)))
            {
                return false;
            }

            _lastFromBos[link] = message;
            return message.CommId is null || message.CommId != last?.CommId || !message.Bytes.Span.SequenceEqual(last.Bytes.Span);
        }

        // The checker sends signed messages, and notices of types that no rule reads.
        private bool OnlyBosSends(FoundMessage message)
        {
            DecodedMessage decoded = profile.Decode(message.Bytes);
            return decoded.RicOffset is int offset
                ? BinaryPrimitives.ReadUInt32BigEndian(decoded.Emp.Body.Span[offset..]) is 0 or uint.MaxValue
                : decoded.Fault?.Kind != FaultKind.UncheckedType;
        }
    }
}
