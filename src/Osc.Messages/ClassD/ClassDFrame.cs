using System.Buffers.Binary;

namespace Osc.Messages;

/// <summary>What the start of a buffer holds.</summary>
public enum ClassDScan
{
    /// <summary>A frame between STX and ETX. Its header may still have a <see cref="ClassDHeader.Fault"/>.</summary>
    Frame,

    /// <summary>Less than a frame.</summary>
    Incomplete,

    MissingStx,

    MissingEtx,
}

/// <summary>One Class D frame. The body is a slice of the buffer that it was read from.</summary>
public readonly record struct ClassDFrame(ClassDHeader Header, ReadOnlyMemory<byte> Body)
{
    public const byte Stx = 0x02;

    public const byte Etx = 0x03;

    /// <summary>The bytes of a frame that are not its body.</summary>
    public const int Overhead = ClassDHeader.Length + 1;

    /// <summary>The whole frame's length.</summary>
    public int Length => Overhead + Body.Length;

    /// <summary>The COMMID that a faultless ACK or NAK answers.</summary>
    public uint AnsweredCommId => BinaryPrimitives.ReadUInt32BigEndian(Body.Span);

    /// <summary>The code of a faultless NAK.</summary>
    public NakCode NakCode => (NakCode)Body.Span[4];

    /// <summary>Frames count from 1, and 0 is skipped when the count wraps.</summary>
    public static uint CommIdAfter(uint commId) => commId == uint.MaxValue ? 1 : commId + 1;

    /// <summary>
    /// Reads the frame at the start of <paramref name="bytes"/>. Its header is set as soon as there is a whole one.
    /// </summary>
    public static ClassDScan Read(ReadOnlyMemory<byte> bytes, out ClassDFrame frame)
    {
        frame = default;
        ReadOnlySpan<byte> span = bytes.Span;
        if (span is [not Stx, ..])
        {
            return ClassDScan.MissingStx;
        }

        if (span.Length < ClassDHeader.Length)
        {
            return ClassDScan.Incomplete;
        }

        var header = ClassDHeader.Read(span);
        frame = new ClassDFrame(header, default);
        if (span.Length < Overhead + (long)header.BodyLength)
        {
            return ClassDScan.Incomplete;
        }

        int bodyLength = (int)header.BodyLength;
        if (span[ClassDHeader.Length + bodyLength] != Etx)
        {
            return ClassDScan.MissingEtx;
        }

        frame = new ClassDFrame(header, bytes.Slice(ClassDHeader.Length, bodyLength));
        return ClassDScan.Frame;
    }

    /// <summary>Writes a frame into <see cref="Overhead"/> more bytes than its body, and returns that length.</summary>
    public static int Write(Span<byte> destination, uint commId, ClassDType type, ReadOnlySpan<byte> body)
    {
        destination[0] = Stx;
        destination[1] = ClassDHeader.Version;
        BinaryPrimitives.WriteUInt32BigEndian(destination[2..], commId);
        destination[6] = (byte)type;
        destination[7] = ClassDHeader.Version;
        BinaryPrimitives.WriteInt32BigEndian(destination[8..], body.Length);
        body.CopyTo(destination[ClassDHeader.Length..]);
        destination[ClassDHeader.Length + body.Length] = Etx;
        return Overhead + body.Length;
    }

    public static byte[] Encode(uint commId, ClassDType type, ReadOnlySpan<byte> body)
    {
        byte[] frame = new byte[Overhead + body.Length];
        Write(frame, commId, type, body);
        return frame;
    }

    public static byte[] AckBody(uint answered)
    {
        byte[] body = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(body, answered);
        return body;
    }

    public static byte[] NakBody(uint answered, NakCode code) => [.. AckBody(answered), (byte)code];
}
