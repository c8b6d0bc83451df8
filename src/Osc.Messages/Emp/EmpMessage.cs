using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Osc.Messages;

/// <summary>An EMP version 4 envelope: header, body and footer. It never throws on the bytes that it reads.</summary>
public sealed class EmpMessage
{
    public const byte ProtocolVersion = 4;

    /// <summary>The header up to and including the size of its variable part.</summary>
    internal const int FixedLength = 17;

    private const int FooterLength = 4;
    private const int RoutingLength = 4;
    private const int AbsoluteTimeFlag = 1, EncryptedFlag = 2, CompressedFlag = 4, IntegrityShift = 3, ReservedFlags = 0xE0;

    private EmpMessage(ReadOnlyMemory<byte> bytes) => Bytes = bytes;

    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>
    /// Null only where the bytes are too few for one, or of another protocol version. Beside a fault it may be wrong.
    /// </summary>
    public EmpHeader? Header { get; private set; }

    /// <summary>Empty where the lengths in the header are wrong.</summary>
    public ReadOnlyMemory<byte> Body { get; private set; }

    /// <summary>Null where the lengths in the header are wrong.</summary>
    public uint? Footer { get; private set; }

    /// <summary>The header asks for a CRC, and the footer is the right one.</summary>
    public bool CrcIsValid { get; private set; }

    /// <summary>
    /// The first thing wrong with the envelope. Whether a footer other than a CRC will do is the checker's decision.
    /// </summary>
    public MessageFault? Fault { get; private set; }

    public static EmpMessage Read(ReadOnlyMemory<byte> bytes)
    {
        var message = new EmpMessage(bytes);
        message.Fault = message.ReadParts();
        return message;
    }

    /// <summary>The length that a header claims for its whole message, or null if the bytes do not start with one.</summary>
    public static int? ClaimedLength(ReadOnlySpan<byte> bytes) => bytes.Length >= FixedLength && bytes[0] == ProtocolVersion
        ? FixedLength + bytes[16] + (BinaryPrimitives.ReadInt32BigEndian(bytes[4..]) & 0xFFFFFF) + FooterLength
        : null;

    /// <param name="footer">Null gives the right CRC where the header asks for one, and else zero.</param>
    public static byte[] Encode(EmpHeader header, ReadOnlySpan<byte> body, uint? footer = null)
    {
        byte[] addresses = Encoding.UTF8.GetBytes($"{header.Source}\0{header.Destination}\0");
        int variableLength = RoutingLength + addresses.Length;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(variableLength, byte.MaxValue, nameof(header));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(body.Length, 0xFFFFFF, nameof(body));

        byte[] message = new byte[FixedLength + variableLength + body.Length + FooterLength];
        Span<byte> bytes = message;
        bytes[0] = ProtocolVersion;
        BinaryPrimitives.WriteUInt16BigEndian(bytes[1..], header.Type);
        bytes[3] = header.Version;
        BinaryPrimitives.WriteInt32BigEndian(bytes[4..], (FlagsOf(header) << 24) | body.Length);
        BinaryPrimitives.WriteUInt32BigEndian(bytes[8..], header.Number);
        BinaryPrimitives.WriteUInt32BigEndian(bytes[12..], header.Time);
        bytes[16] = (byte)variableLength;
        BinaryPrimitives.WriteUInt16BigEndian(bytes[17..], header.TimeToLive);
        BinaryPrimitives.WriteUInt16BigEndian(bytes[19..], header.QualityOfService);
        addresses.CopyTo(bytes[(FixedLength + RoutingLength)..]);
        body.CopyTo(bytes[(FixedLength + variableLength)..]);
        WriteFooter(bytes, footer ?? (header.Integrity == IntegrityKind.Crc ? CrcOf(bytes) : 0));
        return message;
    }

    /// <summary>
    /// The same message, byte for byte, with another body of the same length. A CRC footer is computed again, and any
    /// other stays as it came.
    /// </summary>
    public byte[] WithBody(ReadOnlySpan<byte> body)
    {
        if (Fault is not null || body.Length != Body.Length)
        {
            throw new InvalidOperationException("Only a faultless message takes a new body, and only one of the same length.");
        }

        byte[] message = Bytes.ToArray();
        body.CopyTo(message.AsSpan(message.Length - FooterLength - body.Length));
        if (Header!.Integrity == IntegrityKind.Crc)
        {
            WriteFooter(message, CrcOf(message));
        }

        return message;
    }

    private static uint CrcOf(ReadOnlySpan<byte> message) => Crc32.HashToUInt32(message[..^FooterLength]);

    private static void WriteFooter(Span<byte> message, uint footer) =>
        BinaryPrimitives.WriteUInt32BigEndian(message[^FooterLength..], footer);

    private static int FlagsOf(EmpHeader header) =>
        (header.TimeIsAbsolute ? AbsoluteTimeFlag : 0) | (header.Encrypted ? EncryptedFlag : 0)
        | (header.Compressed ? CompressedFlag : 0) | ((int)header.Integrity << IntegrityShift);

    private static EmpHeader ReadHeader(ReadOnlySpan<byte> bytes, out bool variablePartIsWhole)
    {
        ReadOnlySpan<byte> variable = bytes[FixedLength..Math.Min(bytes.Length, FixedLength + bytes[16])];
        ReadOnlySpan<byte> addresses = variable.Length > RoutingLength ? variable[RoutingLength..] : [];
        bool whole = addresses is [.., 0] && addresses.Count((byte)0) == 2;
        int split = addresses.IndexOf((byte)0);
        variablePartIsWhole = whole || bytes[16] == 0;
        return new EmpHeader(
            BinaryPrimitives.ReadUInt16BigEndian(bytes[1..]),
            bytes[3],
            BinaryPrimitives.ReadUInt32BigEndian(bytes[8..]),
            BinaryPrimitives.ReadUInt32BigEndian(bytes[12..]),
            whole ? EmpAddress.Parse(Encoding.Latin1.GetString(addresses[..split])) : EmpAddress.Empty,
            whole ? EmpAddress.Parse(Encoding.Latin1.GetString(addresses[(split + 1)..^1])) : EmpAddress.Empty)
        {
            TimeIsAbsolute = (bytes[4] & AbsoluteTimeFlag) != 0,
            Encrypted = (bytes[4] & EncryptedFlag) != 0,
            Compressed = (bytes[4] & CompressedFlag) != 0,
            Integrity = (IntegrityKind)((bytes[4] >> IntegrityShift) & 3),
            TimeToLive = whole ? BinaryPrimitives.ReadUInt16BigEndian(variable) : default,
            QualityOfService = whole ? BinaryPrimitives.ReadUInt16BigEndian(variable[2..]) : default,
        };
    }

    private static MessageFault? HeaderFault(EmpHeader header, byte flags, bool variablePartIsWhole) =>
        (flags & ReservedFlags) != 0 ? MessageFault.Malformed("flags", $"reserved flags are set in {flags:X2}")
        : header.Integrity == IntegrityKind.Reserved ? MessageFault.Malformed("flags", "data integrity kind 3 is reserved")
        : header.Encrypted ? MessageFault.Malformed("flags", "the body is encrypted, and the checker reads only plain bodies")
        : header.Compressed ? MessageFault.Malformed("flags", "the body is compressed, and the checker reads only plain bodies")
        : !variablePartIsWhole
            ? MessageFault.Malformed("header", "the variable header does not end with two terminated addresses")
        : AddressFault("source", header.Source) ?? AddressFault("destination", header.Destination);

    private static MessageFault? AddressFault(string field, EmpAddress address) => address.Kind == AddressKind.Invalid
        ? MessageFault.Malformed(field, $"{PrintableText.Quote(address.Text)} is no EMP address")
        : null;

    // The footer is judged before the header's fields: damage explains whatever else is wrong.
    [Requirement("OSC-17", "format")]
    [Requirement("OSC-106")]
    private MessageFault? ReadParts()
    {
        ReadOnlySpan<byte> bytes = Bytes.Span;
        if (ClaimedLength(bytes) is not int claimed)
        {
            return bytes is [not ProtocolVersion, ..]
                ? MessageFault.Malformed("protocolVersion", $"EMP version {bytes[0]} is not version {ProtocolVersion}")
                : MessageFault.Malformed("header", $"{bytes.Length} bytes are too few for an EMP header");
        }

        Header = ReadHeader(bytes, out bool variablePartIsWhole);
        if (claimed != bytes.Length || claimed > MessageLimits.EmpBytes)
        {
            return MessageFault.Malformed("length", claimed == bytes.Length
                ? $"{claimed} bytes are more than the limit of {MessageLimits.EmpBytes}"
                : $"the header calls for {claimed} bytes, and the message has {bytes.Length}");
        }

        Body = Bytes[(FixedLength + bytes[16])..^FooterLength];
        Footer = BinaryPrimitives.ReadUInt32BigEndian(bytes[^FooterLength..]);
        CrcIsValid = Header.Integrity == IntegrityKind.Crc && Footer == CrcOf(bytes);
        return Header.Integrity switch
        {
            IntegrityKind.Crc when !CrcIsValid =>
                new(FaultKind.Integrity, "footer", $"the footer is {Footer:X8}, and the message's CRC is {CrcOf(bytes):X8}"),
            IntegrityKind.None when Footer != 0 =>
                new(
                    FaultKind.Integrity,
                    "footer",
                    $"the header says that there is no check value, and the footer is {Footer:X8}"),
            _ => HeaderFault(Header, bytes[4], variablePartIsWhole),
        };
    }
}
