using System.Buffers.Binary;
using System.Net;

namespace Osc.Messages;

/// <summary>The TCP segment or UDP datagram in a captured packet.</summary>
/// <param name="Sequence">Null for UDP.</param>
/// <param name="Missing">The bytes at the end of the payload that the capture did not keep.</param>
internal sealed record Datagram(Link Link, uint? Sequence, bool Syn, ReadOnlyMemory<byte> Payload, int Missing)
{
    private const int Tcp = 6, Udp = 17;

    public int SentLength => Payload.Length + Missing;

    public static bool KnowsLinkType(int linkType) => linkType is 0 or 1 or 12 or 101 or 108 or 113 or 228 or 229 or 276;

    /// <summary>Null for any other packet. An IP fragment is one such, and shows as a gap in its stream.</summary>
    public static Datagram? Of(Packet packet)
    {
        ReadOnlySpan<byte> bytes = packet.Bytes.Span;
        int? start = packet.LinkType switch
        {
            0 or 108 => 4, // BSD loopback
            1 => AfterEtherType(bytes, 12, 14), // Ethernet
            113 => AfterEtherType(bytes, 14, 16), // Linux cooked
            276 => AfterEtherType(bytes, 0, 20), // Linux cooked, version 2
            _ => KnowsLinkType(packet.LinkType) ? 0 : null, // raw IP
        };
        return start is not int ip || bytes.Length < ip + 20 ? null : (bytes[ip] >> 4) switch
        {
            4 => OfIpv4(packet.Bytes[ip..]),
            6 => OfIpv6(packet.Bytes[ip..]),
            _ => null,
        };
    }

    private static int Word(ReadOnlySpan<byte> bytes, int at) =>
        at + 2 <= bytes.Length ? BinaryPrimitives.ReadUInt16BigEndian(bytes[at..]) : -1;

    private static int? AfterEtherType(ReadOnlySpan<byte> bytes, int typeAt, int payloadAt)
    {
        // VLAN tags
        while (Word(bytes, typeAt) is 0x8100 or 0x88A8)
        {
            (typeAt, payloadAt) = (payloadAt + 2, payloadAt + 4);
        }

        return Word(bytes, typeAt) is 0x0800 or 0x86DD ? payloadAt : null;
    }

    private static Datagram? OfIpv4(ReadOnlyMemory<byte> packet)
    {
        ReadOnlySpan<byte> ip = packet.Span;
        bool isFragment = (Word(ip, 6) & 0x3FFF) != 0;

        // A card that cuts segments itself leaves the length zero.
        int length = Word(ip, 2) is > 0 and int stated ? stated : ip.Length;
        return isFragment ? null : OfTransport(new(ip[12..16]), new(ip[16..20]), ip[9], packet, 4 * (ip[0] & 0xF), length);
    }

    private static Datagram? OfIpv6(ReadOnlyMemory<byte> packet)
    {
        ReadOnlySpan<byte> ip = packet.Span;
        (int protocol, int start) = (ip[6], 40);

        // Hop-by-hop, routing and destination options
        while (protocol is 0 or 43 or 60 && start + 2 <= ip.Length)
        {
            (protocol, start) = (ip[start], start + (8 * (ip[start + 1] + 1)));
        }

        int length = Word(ip, 4) is > 0 and int stated ? 40 + stated : ip.Length;
        return ip.Length < 40 ? null : OfTransport(new(ip[8..24]), new(ip[24..40]), protocol, packet, start, length);
    }

    private static Datagram? OfTransport(
        IPAddress from, IPAddress to, int protocol, ReadOnlyMemory<byte> packet, int start, int length)
    {
        int kept = Math.Min(length, packet.Length);
        if (protocol is not (Tcp or Udp) || kept - start < (protocol == Tcp ? 20 : 8))
        {
            return null;
        }

        ReadOnlySpan<byte> header = packet.Span[start..];
        var link = new Link(new(from, Word(header, 0)), new(to, Word(header, 2)));
        int payloadAt = start + (protocol == Tcp ? 4 * (header[12] >> 4) : 8);
        ReadOnlyMemory<byte> payload = packet[Math.Min(payloadAt, kept)..kept];
        return protocol == Tcp
            ? new(link, BinaryPrimitives.ReadUInt32BigEndian(header[4..]), (header[13] & 2) != 0, payload, length - kept)
            : new(link, null, false, payload, length - kept);
    }
}
