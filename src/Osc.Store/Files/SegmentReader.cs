namespace Osc.Store;

/// <summary>Reads a segment's records in order, as far as they are whole and follow one another.</summary>
[Requirement("OSC-82")]
internal sealed class SegmentReader : IDisposable
{
    private readonly FileStream _file;
    private readonly byte[] _header = new byte[SegmentFile.HeaderSize];
    private readonly long _length;

    public SegmentReader(SegmentFile segment)
    {
        Segment = segment;
        _file = new FileStream(segment.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        _length = _file.Length;
        ChainPoint? previous = SegmentFile.ReadHeader(_header.AsSpan(0, _file.ReadAtLeast(_header, _header.Length, false)));
        Previous = previous?.Sequence == segment.First - 1 ? previous : null;
        Point = Previous ?? new ChainPoint(segment.First - 1, default);
        Offset = Previous is null ? 0 : SegmentFile.HeaderSize;
    }

    public SegmentFile Segment { get; }

    /// <summary>The point that the segment goes on from. Null where its header is damaged.</summary>
    public ChainPoint? Previous { get; }

    /// <summary>The last record read.</summary>
    public ChainPoint Point { get; private set; }

    /// <summary>Where that record ends.</summary>
    public long Offset { get; private set; }

    public bool IsAtEnd => Previous is not null && Offset == _length;

    /// <summary>Goes on from where an earlier reader stopped.</summary>
    public void Resume(ChainPoint point, long offset) => (Point, Offset, _file.Position) = (point, offset, offset);

    /// <summary>Null at the end of the file, and at the first bytes that are not the next record.</summary>
    public JournalRecord? Next()
    {
        Span<byte> header = _header.AsSpan(0, Frame.HeaderSize);
        if (Previous is null
            || Frame.Read(header[.._file.ReadAtLeast(header, header.Length, false)]) is not { } frame
            || frame.Size > _length - Offset)
        {
            return null;
        }

        byte[] rest = new byte[frame.Size - Frame.HeaderSize];
        if (_file.ReadAtLeast(rest, rest.Length, false) < rest.Length || frame.Record(rest) is not { } record
            || !record.Follows(Point))
        {
            return null;
        }

        Point = record.Point;
        Offset += frame.Size;
        return record;
    }

    /// <summary>All that follows the last record read.</summary>
    public byte[] Rest()
    {
        byte[] rest = new byte[_length - Offset];
        _file.Position = Offset;
        return rest[.._file.ReadAtLeast(rest, rest.Length, false)];
    }

    public JournalDamagedException Damage() => new(Point.Sequence + 1, true switch
    {
        _ when Previous is null => $"cannot be read: the header of {Segment.Name} is damaged",
        _ when IsAtEnd => $"is missing: {Segment.Name} ends before it",
        _ => $"is damaged or cut short, at byte {Offset} of {Segment.Name}",
    });

    public void Dispose() => _file.Dispose();
}
