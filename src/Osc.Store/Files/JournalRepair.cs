namespace Osc.Store;

/// <summary>Checks the segments of a store that this process has locked, and mends them from the second copy.</summary>
/// <param name="secondCopy">The record of that number, where the second copy has it intact.</param>
[Requirement("OSC-83")]
[Requirement("OSC-84")]
internal sealed class JournalRepair(StoreFolder folder, Func<long, JournalRecord?> secondCopy, Action<string, string> alert)
{
    /// <summary>Makes the journal whole from the segment that holds a record to its end.</summary>
    /// <param name="seen">The last record that anything else in the store has seen. The journal must reach it.</param>
    /// <returns>The last segment, which may still have a torn tail to drop.</returns>
    public SegmentScan FromRecord(long sequence, long seen)
    {
        List<SegmentFile> segments = Segments();
        ChainPoint? previous = null;
        int i = Math.Max(0, segments.FindLastIndex(segment => segment.First <= sequence));
        for (; i < segments.Count - 1; i++)
        {
            previous = Closed(segments[i], previous, segments[i + 1].First - 1);
        }

        SegmentScan? scan = Scan(segments[i], previous);
        if (scan is { EndsWholeOrTorn: true } && scan.End.Sequence >= seen)
        {
            if (scan.HasRemains)
            {
                alert(StoreAlert.TornTail,
                    $"An unfinished write after record {scan.End.Sequence} was dropped. It was never acknowledged.");
            }

            return scan;
        }

        return Rewrite(segments[i], previous, Math.Max(seen, segments[i].First - 1), isLast: true);
    }

    /// <summary>The segments that are not archived. The first is there even if its file is lost.</summary>
    public List<SegmentFile> Segments()
    {
        long first = folder.ReadStart().Sequence + 1;
        IEnumerable<SegmentFile> later = SegmentFile.List(folder.Journal).Where(segment => segment.First > first);
        return [SegmentFile.In(folder.Journal, first), .. later];
    }

    /// <summary>Makes a segment whole that is no longer written to.</summary>
    public ChainPoint Closed(SegmentFile segment, ChainPoint? previous, long last) =>
        Scan(segment, previous) is { IsWhole: true } scan && scan.End.Sequence == last
            ? scan.End
            : Rewrite(segment, previous, last, isLast: false).End;

    private static SegmentScan? Scan(SegmentFile segment, ChainPoint? previous) =>
        File.Exists(segment.Path) && SegmentScan.Of(segment) is var scan && scan.Previous == (previous ?? scan.Previous)
            ? scan
            : null;

    private SegmentScan Rewrite(SegmentFile segment, ChainPoint? previous, long last, bool isLast)
    {
        byte[] bytes = File.Exists(segment.Path) ? File.ReadAllBytes(segment.Path) : [];
        ChainPoint start = previous ?? Before(segment, bytes);
        Dictionary<long, JournalRecord> salvaged = Salvage(bytes, segment.First, out long lastTrace);
        bool endsTorn = Scan(segment, previous) is { EndsWholeOrTorn: true };
        last = isLast && !endsTorn ? Math.Max(last, lastTrace) : last;

        var records = new List<JournalRecord>();
        var restored = new List<long>();
        for (ChainPoint point = start; point.Sequence < last; point = records[^1].Point)
        {
            long next = point.Sequence + 1;
            if (salvaged.GetValueOrDefault(next) is not { } record || !record.Follows(point))
            {
                record = secondCopy(next) is { } copy && copy.Follows(point) ? copy : throw Lost(next, segment);
                restored.Add(next);
            }

            records.Add(record);
        }

        folder.Disk.CreateFolder(folder.Journal);
        if (bytes.Length > 0)
        {
            folder.Disk.Replace(segment.Path + ".damaged", bytes);
        }

        segment.Replace(folder.Disk, start, records);
        alert(StoreAlert.JournalRepaired, restored.Count == 0
            ? $"{segment.Name} was damaged outside its records, and has been written again."
            : $"Journal record {restored[0]} in {segment.Name} was damaged or missing. Restored from the second copy: "
                + $"{restored.Count}.");
        return SegmentScan.Of(segment);
    }

    private ChainPoint Before(SegmentFile segment, byte[] bytes)
    {
        ChainPoint start = folder.ReadStart();
        return segment.First == start.Sequence + 1
            ? start
            : secondCopy(segment.First - 1)?.Point
                ?? SegmentFile.ReadHeader(bytes.AsSpan(0, Math.Min(bytes.Length, SegmentFile.HeaderSize)))
                ?? SegmentScan.Of(Segments().FindLast(earlier => earlier.First < segment.First)!).End;
    }

    /// <summary>Finds records on both sides of the damage, and the last number that is known to have been written.</summary>
    private static Dictionary<long, JournalRecord> Salvage(byte[] bytes, long first, out long lastTrace)
    {
        var found = new Dictionary<long, JournalRecord>();
        int end = SegmentFile.HeaderSize;
        lastTrace = first - 1;
        for (int at = end; at < bytes.Length; at++)
        {
            if (Frame.Read(bytes.AsSpan(at)) is { } frame && frame.Size <= bytes.Length - at
                && frame.Record(bytes.AsMemory(at + Frame.HeaderSize)) is { } record)
            {
                found.TryAdd(frame.Sequence, record);
                lastTrace = Math.Max(lastTrace, frame.Sequence);
                end = at + frame.Size;
                at = end - 1;
            }
        }

        if (end < bytes.Length && !TornTail.IsTorn(bytes.AsSpan(end), end, lastTrace + 1))
        {
            lastTrace++;
        }

        return found;
    }

    private static JournalDamagedException Lost(long sequence, SegmentFile segment) =>
        new(sequence, $"is damaged or missing in {segment.Name}, and the second copy does not have it");
}
