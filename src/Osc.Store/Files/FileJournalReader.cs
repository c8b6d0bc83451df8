namespace Osc.Store;

/// <summary>Reads a folder of segments. It changes nothing and locks nothing.</summary>
/// <param name="start">Asked each time, since another process may archive.</param>
internal class FileJournalReader(string segments, Func<ChainPoint> start, ChainPoint head) : IJournalReader
{
    private readonly Lock _lock = new();
    private ChainPoint _head = head;
    private (ChainPoint Point, SegmentFile? Segment, long Offset) _lastStop;

    public ChainPoint Start => start();

    public ChainPoint Head
    {
        get
        {
            lock (_lock)
            {
                return _head;
            }
        }

        protected set
        {
            lock (_lock)
            {
                _head = value;
            }
        }
    }

    /// <summary>Opens a store as far as it is known to be durable: a running one may be in the middle of a write.</summary>
    public static FileJournalReader Open(StoreFolder folder) => folder.IsInUse() && PointFile.Read(folder.Head) is { } head
        ? new FileJournalReader(folder.Journal, folder.ReadStart, head)
        : OpenStopped(folder);

    public static FileJournalReader OpenStopped(StoreFolder folder)
    {
        ChainPoint head = PointFile.Read(folder.Head) ?? default;

        // Where the end is damaged, reading goes on to the damage and names it.
        SegmentScan? last = SegmentFile.List(folder.Journal) is [.., var segment] ? SegmentScan.Of(segment) : null;
        ChainPoint end = last is null || !last.EndsWholeOrTorn
            ? new ChainPoint((last?.End.Sequence ?? 0) + 1, default)
            : last.End;
        return new FileJournalReader(folder.Journal, folder.ReadStart, end.Sequence > head.Sequence ? end : head);
    }

    public IEnumerable<JournalRecord> ReadAfter(ChainPoint point)
    {
        ChainPoint head = Head;
        while (point.Sequence < head.Sequence)
        {
            using SegmentReader reader = OpenAt(point);
            do
            {
                JournalRecord record = reader.Next() ?? throw reader.Damage();
                point = record.Point;
                lock (_lock)
                {
                    _lastStop = (point, reader.Segment, reader.Offset);
                }

                yield return record;
            }
            while (point.Sequence < head.Sequence && !reader.IsAtEnd);
        }

        JournalDamagedException.ThrowUnlessSame(point, head);
    }

    /// <summary>Where reading can go on after a damaged record.</summary>
    public ChainPoint? NextSegmentAfter(long sequence) => SegmentFile.List(segments)
        .Where(segment => segment.First > sequence)
        .Select(segment =>
        {
            using var reader = new SegmentReader(segment);
            return reader.Previous;
        })
        .FirstOrDefault(previous => previous is not null);

    public virtual void Dispose()
    {
    }

    private SegmentReader OpenAt(ChainPoint point)
    {
        SegmentFile segment = SegmentFile.List(segments).FindLast(candidate => candidate.First <= point.Sequence + 1)
            ?? throw new JournalDamagedException(point.Sequence + 1, $"is missing: no segment in {segments} holds it");
        var reader = new SegmentReader(segment);
        lock (_lock)
        {
            if (_lastStop.Point == point && _lastStop.Segment == segment)
            {
                reader.Resume(point, _lastStop.Offset);
            }
        }

        while (reader.Point.Sequence < point.Sequence && reader.Next() is not null)
        {
        }

        if (reader.Point == point)
        {
            return reader;
        }

        using (reader)
        {
            throw reader.Previous is not null && reader.Point.Sequence == point.Sequence
                ? new JournalDamagedException(point.Sequence + 1, $"in {segment.Name} belongs to another chain")
                : reader.Damage();
        }
    }
}
