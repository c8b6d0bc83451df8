using System.Buffers.Binary;
using System.Numerics;

namespace Osc.Messages;

/// <param name="Time">Null where the capture keeps none.</param>
internal readonly record struct Packet(DateTimeOffset? Time, int LinkType, ReadOnlyMemory<byte> Bytes);

/// <summary>Reads the packets of a pcap or pcapng file. Damage throws <see cref="InvalidDataException"/>.</summary>
internal sealed class PacketFile(Stream stream)
{
    private const uint PcapMicroseconds = 0xA1B2C3D4, PcapNanoseconds = 0xA1B23C4D;
    private const uint SectionBlock = 0x0A0D0D0A, InterfaceBlock = 1;
    private const uint OldPacketBlock = 2, SimplePacketBlock = 3, EnhancedPacketBlock = 6;
    private const uint ByteOrderMagic = 0x1A2B3C4D;
    private const int ResolutionOption = 9, OffsetOption = 14;
    private const int MaxRecordBytes = 16 * 1024 * 1024;
    private readonly List<Interface> _interfaces = [];
    private bool _isBigEndian;

    /// <summary>A text file may start with the four line ends of pcapng's magic, so its second magic is asked for too.</summary>
    public static bool StartsWithMagic(ReadOnlySpan<byte> head) =>
        Holds(head, 0, PcapMicroseconds) || Holds(head, 0, PcapNanoseconds)
            || (Holds(head, 0, SectionBlock) && Holds(head, 8, ByteOrderMagic));

    public IEnumerable<Packet> Packets()
    {
        byte[] magic = Take(4);
        return Holds(magic, 0, SectionBlock) ? Pcapng(magic) : Pcap(magic);
    }

    private static bool Holds(ReadOnlySpan<byte> bytes, int at, uint magic) => bytes.Length >= at + 4
        && (BinaryPrimitives.ReadUInt32BigEndian(bytes[at..]) == magic
            || BinaryPrimitives.ReadUInt32LittleEndian(bytes[at..]) == magic);

    private static ReadOnlyMemory<byte> Part(ReadOnlyMemory<byte> bytes, int at, long length) =>
        at + length <= bytes.Length
            ? bytes.Slice(at, (int)length)
            : throw new InvalidDataException("a block is shorter than its content");

    private IEnumerable<Packet> Pcap(byte[] magic)
    {
        _isBigEndian = magic[0] == 0xA1;
        uint perSecond = Holds(magic, 0, PcapNanoseconds) ? 1_000_000_000u : 1_000_000u;
        var link = new Interface((int)(Number(Take(20), 16, 4) & 0xFFFF), perSecond, 0);
        while (TakeUnlessAtEnd(16) is { } record)
        {
            ulong units = (Number(record, 0, 4) * perSecond) + Number(record, 4, 4);
            yield return new Packet(link.TimeOf(units), link.LinkType, Take((long)Number(record, 8, 4)));
        }
    }

    private IEnumerable<Packet> Pcapng(byte[] first)
    {
        for (byte[]? type = first; type is not null; type = TakeUnlessAtEnd(4))
        {
            ReadOnlyMemory<byte> body = TakeBlock(isSection: Holds(type, 0, SectionBlock));
            switch (Number(type, 0, 4))
            {
                case InterfaceBlock:
                    _interfaces.Add(ReadInterface(body));
                    break;
                case SimplePacketBlock:
                    long length = Math.Min((long)Number(body, 0, 4), body.Length - 4);
                    yield return new Packet(null, InterfaceAt(0).LinkType, Part(body, 4, length));
                    break;
                case (EnhancedPacketBlock or OldPacketBlock) and ulong kind:
                    Interface link = InterfaceAt(Number(body, 0, kind == OldPacketBlock ? 2 : 4));
                    ulong units = (Number(body, 4, 4) << 32) | Number(body, 8, 4);
                    yield return new Packet(link.TimeOf(units), link.LinkType, Part(body, 20, (long)Number(body, 12, 4)));
                    break;
            }
        }
    }

    private ReadOnlyMemory<byte> TakeBlock(bool isSection)
    {
        byte[] head = Take(isSection ? 8 : 4);
        if (isSection)
        {
            _isBigEndian = head[4] == ByteOrderMagic >> 24;
            _interfaces.Clear();
        }

        ulong length = Number(head, 0, 4);
        byte[] rest = Take((long)length - 4 - head.Length);
        return rest.Length >= 4 && Number(rest, rest.Length - 4, 4) == length
            ? rest.AsMemory(..^4)
            : throw new InvalidDataException("a block's two lengths differ");
    }

    private Interface ReadInterface(ReadOnlyMemory<byte> body)
    {
        var link = new Interface((int)Number(body, 0, 2), 1_000_000, 0);
        for (int at = 8; at + 4 <= body.Length; at += 4 + (((int)Number(body, at + 2, 2) + 3) & ~3))
        {
            link = Number(body, at, 2) switch
            {
                ResolutionOption => link with { UnitsPerSecond = Resolution((int)Number(body, at + 4, 1)) },
                OffsetOption => link with { OffsetSeconds = unchecked((long)Number(body, at + 4, 8)) },
                _ => link,
            };
        }

        return link;
    }

    // The top bit chooses powers of two over powers of ten.
    private static BigInteger Resolution(int code) => BigInteger.Pow(code < 0x80 ? 10 : 2, code & 0x7F);

    private Interface InterfaceAt(ulong index) => index < (ulong)_interfaces.Count
        ? _interfaces[(int)index]
        : throw new InvalidDataException($"a packet is of interface {index}, which the file does not describe");

    private ulong Number(ReadOnlyMemory<byte> bytes, int at, int width)
    {
        ReadOnlySpan<byte> digits = Part(bytes, at, width).Span;
        ulong number = 0;
        for (int i = 0; i < width; i++)
        {
            number = (number << 8) | digits[_isBigEndian ? i : width - 1 - i];
        }

        return number;
    }

    private byte[] Take(long count) => TakeUnlessAtEnd(count) ?? throw new InvalidDataException("the capture is cut short");

    private byte[]? TakeUnlessAtEnd(long count)
    {
        if (count is < 0 or > MaxRecordBytes)
        {
            throw new InvalidDataException($"a record claims a length of {count:N0} bytes");
        }

        byte[] bytes = new byte[count];
        int read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return read == count ? bytes : read == 0 ? null : throw new InvalidDataException("the capture is cut short");
    }

    private sealed record Interface(int LinkType, BigInteger UnitsPerSecond, long OffsetSeconds)
    {
        public DateTimeOffset TimeOf(ulong units)
        {
            BigInteger since1970 = (units + (OffsetSeconds * UnitsPerSecond)) * TimeSpan.TicksPerSecond / UnitsPerSecond;
            BigInteger ticks = DateTimeOffset.UnixEpoch.Ticks + since1970;
            return ticks >= 0 && ticks <= DateTimeOffset.MaxValue.Ticks
                ? new DateTimeOffset((long)ticks, TimeSpan.Zero)
                : throw new InvalidDataException("a packet's time is outside the calendar");
        }
    }
}
