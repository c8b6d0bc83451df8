using System.Buffers;
using Microsoft.Win32.SafeHandles;

namespace Osc.Store;

/// <summary>The embedded journal. A commit is one write and one flush.</summary>
[Requirement("OSC-85")]
internal sealed class FileJournal : FileJournalReader, IJournal
{
    // Zeros are written ahead, so that most flushes change no file size and need not wait for the file system's own log.
    private const int WrittenAhead = 256 << 10;

    private readonly StoreFolder _folder;
    private readonly long _segmentBytes;
    private readonly ArrayBufferWriter<byte> _buffer = new();
    private SegmentFile _segment;
    private SafeFileHandle _file;
    private long _end;
    private long _allocated;
    private StoreFailedException? _failure;

    /// <summary>Goes on after the last good record of the last segment, and drops whatever follows it.</summary>
    public FileJournal(StoreFolder folder, SegmentScan last, long segmentBytes)
        : base(folder.Journal, folder.ReadStart, last.End)
    {
        (_folder, _segmentBytes, _segment, _end) = (folder, segmentBytes, last.Segment, last.Length);
        _file = Open(_segment);

        // After a kill, records may be readable and yet not on disk.
        Trim();
        Disk.FlushFolder(folder.Journal);
    }

    private Disk Disk => _folder.Disk;

    public static FileJournal Create(StoreFolder folder, ChainPoint start, long segmentBytes)
    {
        folder.Disk.CreateFolder(folder.Journal);
        var segment = SegmentFile.In(folder.Journal, start.Sequence + 1);
        segment.Replace(folder.Disk, start, []);
        return new FileJournal(folder, SegmentScan.Of(segment), segmentBytes);
    }

    public void Commit(IReadOnlyList<JournalRecord> group)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(group[0].Sequence, Head.Sequence + 1);
        if (_failure is not null)
        {
            throw _failure;
        }

        try
        {
            if (_end >= _segmentBytes && _end > SegmentFile.HeaderSize)
            {
                StartSegment();
            }

            Write(group);
            Head = group[^1].Point;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A failed flush is never tried again: the system may have dropped the pages, and would then report success.
            _failure = new StoreFailedException($"The journal cannot be written: {e.Message}", e);
            TryTrim();
            throw _failure;
        }
    }

    public override void Dispose()
    {
        if (!_file.IsClosed)
        {
            TryTrim();
            _file.Dispose();
        }

        base.Dispose();
    }

    private static SafeFileHandle Open(SegmentFile segment) =>
        File.OpenHandle(segment.Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);

    private void Write(IReadOnlyList<JournalRecord> group)
    {
        _buffer.ResetWrittenCount();
        for (int i = 0; i < group.Count; i++)
        {
            Frame.Write(_buffer, group[i], i);
        }

        long end = _end + _buffer.WrittenCount;
        if (end > _allocated)
        {
            int ahead = (int)Math.Clamp(_segmentBytes - end, 0, WrittenAhead);
            _buffer.GetSpan(ahead)[..ahead].Clear();
            _buffer.Advance(ahead);
            _allocated = end + ahead;
        }

        Disk.Write(_segment.Path, _file, _buffer.WrittenSpan, _end);
        Disk.Flush(_segment.Path, _file);
        _end = end;
    }

    private void StartSegment()
    {
        if (_allocated > _end)
        {
            Trim();
        }

        var next = SegmentFile.In(_folder.Journal, Head.Sequence + 1);
        next.Replace(Disk, Head, []);
        SafeFileHandle file = Open(next);
        _file.Dispose();
        (_segment, _file, _end, _allocated) = (next, file, SegmentFile.HeaderSize, SegmentFile.HeaderSize);
    }

    private void Trim()
    {
        RandomAccess.SetLength(_file, _allocated = _end);
        Disk.Flush(_segment.Path, _file);
    }

    private void TryTrim()
    {
        try
        {
            Trim();
        }
        catch (IOException)
        {
            // What is left was never acknowledged, and the next start deals with it as after a crash.
        }
    }
}
