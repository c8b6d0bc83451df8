using System.Buffers.Binary;

namespace Osc.Messages.Tests;

/// <summary>Makes packet captures of one TCP connection, a packet each millisecond.</summary>
internal sealed class CaptureBuilder(int linkType = 1, bool ipv6 = false)
{
    public static readonly DateTimeOffset Start = new(2026, 3, 2, 8, 0, 0, TimeSpan.Zero);
    private readonly List<byte[]> _packets = [];

    public CaptureBuilder Syn(uint sequence) => Tcp(sequence, [], flags: 2);

    /// <param name="cut">Bytes at the end that the capture does not keep.</param>
    public CaptureBuilder Tcp(
        uint sequence, byte[] payload, bool back = false, int port = 3001, byte flags = 0x18, int cut = 0) =>
        Ip(
            6,
            [.. Ports(port, back), .. Big(sequence, 4), 0, 0, 0, 0, 0x60, flags, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, .. payload],
            back,
            cut);

    public CaptureBuilder Udp(byte[] payload) =>
        Ip(17, [.. Ports(3001, false), .. Big(8 + payload.Length, 2), 0, 0, .. payload], false, 0);

    public byte[] Pcap(bool bigEndian = false, bool nanoseconds = false)
    {
        byte[] N(long value, int width = 4) => Number(value, width, bigEndian);
        return
        [
            .. N(nanoseconds ? 0xA1B23C4D : 0xA1B2C3D4), .. N(2, 2), .. N(4, 2), .. N(0, 8), .. N(65535), .. N(linkType),
            .. _packets.SelectMany((packet, i) => (byte[])
                [.. N(Start.ToUnixTimeSeconds() + (i / 1000)), .. N(i % 1000 * (nanoseconds ? 1_000_000 : 1000)), .. N(
                    packet.Length), .. N(
                    packet.Length), .. packet]),
        ];
    }

    /// <summary>Its times are milliseconds from an offset, and a block of another kind stands before the packets.</summary>
    public byte[] Pcapng(bool bigEndian = false)
    {
        byte[] N(long value, int width = 4) => Number(value, width, bigEndian);
        byte[] Block(long type, byte[] body)
        {
            int padded = (body.Length + 3) & ~3;
            return [.. N(type), .. N(padded + 12), .. body, .. new byte[padded - body.Length], .. N(padded + 12)];
        }

        return
        [
            .. Block(0x0A0D0D0A, [.. N(0x1A2B3C4D), .. N(1, 2), .. N(0, 2), .. N(-1, 8)]),
            .. Block(1, [.. N(linkType, 2), 0, 0, .. N(0), .. N(9, 2), .. N(1, 2), 3, 0, 0, 0, .. N(14, 2), .. N(8, 2), .. N(
                Start.ToUnixTimeSeconds(), 8), .. N(0)]),
            .. Block(4, N(0)),
            .. _packets.SelectMany(
                (packet, i) => Block(6, [.. N(0), .. N(0), .. N(i), .. N(packet.Length), .. N(packet.Length), .. packet])),
        ];
    }

    private static byte[] Big(long value, int width) => Number(value, width, bigEndian: true);

    private static byte[] Number(long value, int width, bool bigEndian)
    {
        byte[] bytes = new byte[8];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, value);
        return bigEndian ? [.. bytes.Take(width).Reverse()] : bytes[..width];
    }

    private static byte[] Ports(int port, bool back) =>
        back ? [.. Big(port, 2), .. Big(40000, 2)] : [.. Big(40000, 2), .. Big(port, 2)];

    private CaptureBuilder Ip(byte protocol, byte[] transport, bool back, int cut)
    {
        (byte from, byte to) = back ? ((byte)2, (byte)1) : ((byte)1, (byte)2);
        byte[] ip = ipv6
            ? [0x60, 0, 0, 0, .. Big(transport.Length, 2), protocol, 64, 0xFD, .. new byte[14], from, 0xFD, .. new byte[14], to]
            : [0x45, 0, .. Big(20 + transport.Length, 2), 0, 0, 0x40, 0, 64, protocol, 0, 0, 192, 0, 2, from, 192, 0, 2, to];
        byte[] etherType = Big(ipv6 ? 0x86DD : 0x0800, 2);
        byte[] link = linkType switch
        {
            0 => [2, 0, 0, 0],
            1 => [.. new byte[12], 0x81, 0, 0, 7, .. etherType],
            113 => [.. new byte[14], .. etherType],
            276 => [.. etherType, .. new byte[18]],
            _ => [],
        };

        // Ethernet pads a packet, and the padding is no part of the stream.
        _packets.Add([.. link, .. ip, .. transport[..^cut], .. new byte[linkType == 1 && cut == 0 ? 6 : 0]]);
        return this;
    }
}
