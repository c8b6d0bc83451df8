using System.Buffers.Binary;

namespace Osc.Messages;

/// <summary>The twelve bytes before a Class D body, as they came: any of them may be wrong.</summary>
public readonly record struct ClassDHeader(
    byte ProtocolVersion, uint CommId, ClassDType Type, byte MessageVersion, uint BodyLength)
{
    public const int Length = 12;

    /// <summary>The only protocol version, and the only message version of every type.</summary>
    public const byte Version = 2;

    /// <summary>Reads the fields after STX from at least <see cref="Length"/> bytes.</summary>
    public static ClassDHeader Read(ReadOnlySpan<byte> bytes) => new(
        bytes[1],
        BinaryPrimitives.ReadUInt32BigEndian(bytes[2..]),
        (ClassDType)bytes[6],
        bytes[7],
        BinaryPrimitives.ReadUInt32BigEndian(bytes[8..]));

    /// <summary>The NAK that this header earns from a node that takes bodies up to the given length, or null.</summary>
    public NakCode? Fault(int maxBodyLength) =>
        ProtocolVersion != Version ? NakCode.ProtocolVersion
        : !Enum.IsDefined(Type) ? NakCode.Type
        : MessageVersion != Version ? NakCode.MessageVersion
        : BodyLength > maxBodyLength || !BodyFitsType ? NakCode.Size
        : null;

    private bool BodyFitsType => Type switch
    {
        ClassDType.Data => BodyLength > 0,
        ClassDType.Ack => BodyLength == 4,
        ClassDType.Nak => BodyLength == 5,
        ClassDType.KeepAlive => BodyLength == 0,
        _ => true,
    };
}
