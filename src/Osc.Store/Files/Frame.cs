using System.Buffers;
using System.Buffers.Binary;

namespace Osc.Store;

/// <summary>What stands before a record's payload in a segment. After the payload come its hash and its number again.</summary>
/// <param name="PlaceInGroup">How many records before it were flushed together with it.</param>
internal readonly record struct Frame(long Sequence, int Length, int PlaceInGroup, RecordKind Kind)
{
    public const int HeaderSize = 17 + Sealed.CrcSize;

    public const int TrailerSize = Digest.Size + 8;

    public int Size => HeaderSize + Length + TrailerSize;

    public static Frame? Read(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length < HeaderSize || !Sealed.IsIntact(bytes[..HeaderSize]))
        {
            return null;
        }

        var frame = new Frame(
            BinaryPrimitives.ReadInt64LittleEndian(bytes),
            BinaryPrimitives.ReadInt32LittleEndian(bytes[8..]),
            BinaryPrimitives.ReadInt32LittleEndian(bytes[12..]),
            (RecordKind)bytes[16]);
        return frame.Length is >= 0 and <= JournalRecord.MaxPayload ? frame : null;
    }

    public static void Write(IBufferWriter<byte> output, JournalRecord record, int placeInGroup)
    {
        int size = HeaderSize + record.Payload.Length + TrailerSize;
        Span<byte> bytes = output.GetSpan(size)[..size];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, record.Sequence);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[8..], record.Payload.Length);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[12..], placeInGroup);
        bytes[16] = (byte)record.Kind;
        Sealed.Seal(bytes[..HeaderSize]);
        record.Payload.Span.CopyTo(bytes[HeaderSize..]);
        record.Point.Hash.Write(bytes[^TrailerSize..]);
        BinaryPrimitives.WriteInt64LittleEndian(bytes[^8..], EndMark(record.Sequence));
        output.Advance(size);
    }

    /// <summary>Inverted, so that no record ends in zeros as a torn one does.</summary>
    public static long EndMark(long sequence) => ~sequence;

    /// <summary>The record in the bytes after this header, unless its end is wrong. Its hash is not yet checked.</summary>
    public JournalRecord? Record(ReadOnlyMemory<byte> rest) =>
        BinaryPrimitives.ReadInt64LittleEndian(rest.Span[(Length + Digest.Size)..]) == EndMark(Sequence)
            ? new JournalRecord(new ChainPoint(Sequence, Digest.Read(rest.Span[Length..])), Kind, rest[..Length])
            : null;
}
