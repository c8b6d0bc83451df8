using System.Buffers;
using System.Buffers.Binary;

namespace Osc.Store;

/// <summary>One file of the journal, named for its first record. It starts with the point that it goes on from.</summary>
internal sealed record SegmentFile(string Path, long First)
{
    public const int HeaderSize = 16 + Digest.Size + Sealed.CrcSize;

    private const string Extension = ".journal";

    public string Name => System.IO.Path.GetFileName(Path);

    private static ReadOnlySpan<byte> Magic => "OSCJRNL1"u8;

    public static SegmentFile In(string folder, long first) => new(NumberedFiles.PathOf(folder, first, Extension), first);

    public static List<SegmentFile> List(string folder) =>
        [.. NumberedFiles.List(folder, Extension).Select(first => In(folder, first))];

    public static byte[] Header(ChainPoint previous)
    {
        byte[] header = new byte[HeaderSize];
        Magic.CopyTo(header);
        BinaryPrimitives.WriteInt64LittleEndian(header.AsSpan(8), previous.Sequence);
        previous.Hash.Write(header.AsSpan(16));
        Sealed.Seal(header);
        return header;
    }

    public static ChainPoint? ReadHeader(ReadOnlySpan<byte> header) =>
        header.Length == HeaderSize && Sealed.IsIntact(header) && header.StartsWith(Magic)
            ? new ChainPoint(BinaryPrimitives.ReadInt64LittleEndian(header[8..]), Digest.Read(header[16..]))
            : null;

    /// <summary>Writes the whole file at once, in place of any that is there.</summary>
    public void Replace(Disk disk, ChainPoint previous, IEnumerable<JournalRecord> records)
    {
        var bytes = new ArrayBufferWriter<byte>();
        bytes.Write(Header(previous));
        foreach (JournalRecord record in records)
        {
            Frame.Write(bytes, record, 0);
        }

        disk.Replace(Path, bytes.WrittenSpan);
    }
}
