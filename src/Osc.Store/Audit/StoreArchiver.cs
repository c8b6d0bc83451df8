namespace Osc.Store;

/// <param name="Through">The last record that is now in the archive; 0 where there is none.</param>
public sealed record Archiving(int Segments, long Through);

/// <summary>Moves segments that no restart needs to another folder. The service may be running.</summary>
public static class StoreArchiver
{
    /// <param name="before">Where given, segments with a record of this time or later stay.</param>
    public static Archiving Archive(string data, string archive, DateTimeOffset? before = null) =>
        Archive(new StoreFolder(data, new Disk()), archive, before);

    internal static Archiving Archive(StoreFolder folder, string archive, DateTimeOffset? before)
    {
        if (folder.ReadForm() != JournalForm.Files)
        {
            throw new InputException($"The journal of {folder.Root} is in PostgreSQL, and has no segments to archive.");
        }

        if (StoreCopier.IsWithin(archive, folder.Journal))
        {
            throw new InputException("The archive cannot be in the store's journal folder.");
        }

        using IDisposable held = StoreFolder.Lock(folder.ArchiveLock, exclusive: true)
            ?? throw new InputException("Another process is archiving or checking old segments. Try again.");
        var snapshots = new SnapshotFiles(folder);
        ChainPoint start = folder.ReadStart();
        int moved = 0;

        // The older of the two, so that either can still be recovered from.
        if (snapshots.ListRecent() is [var kept, ..] && kept.Load() is var state
            && (kept with { Load = () => state }).TryRead() is { } snapshot)
        {
            using IJournalReader journal = FileJournalReader.Open(folder);
            journal.Confirm(snapshot.Point);
            List<SegmentFile> segments = [.. SegmentFile.List(folder.Journal).Where(segment => segment.First > start.Sequence)];
            for (; moved + 1 < segments.Count && segments[moved + 1].First - 1 <= kept.Sequence; moved++)
            {
                if (CopyIfOld(folder.Disk, segments[moved], start, archive, before) is not { } end)
                {
                    break;
                }

                start = end;
            }

            if (moved > 0)
            {
                snapshots.SaveBase(kept.Sequence, state);
                PointFile.Replace(folder.Disk, Path.Combine(archive, Path.GetFileName(folder.Archived)), start);
                PointFile.Replace(folder.Disk, folder.Archived, start);
            }
        }

        // Also those that an earlier run was stopped before it could remove.
        SegmentFile.List(folder.Journal).FindAll(segment => segment.First <= start.Sequence)
            .ForEach(segment => File.Delete(segment.Path));
        folder.Disk.FlushFolder(folder.Journal);
        return new Archiving(moved, start.Sequence);
    }

    /// <summary>Gives the segment's last record, once its copy is on disk and has been read back.</summary>
    private static ChainPoint? CopyIfOld(
        Disk disk, SegmentFile segment, ChainPoint previous, string archive, DateTimeOffset? before)
    {
        bool isOld = true;
        var scan = SegmentScan.Of(segment, record => isOld &= !(new PayloadReader(record.Payload).Time() >= before));
        if (!scan.IsWhole || scan.Previous != previous)
        {
            throw scan.IsWhole ? new JournalDamagedException(previous.Sequence + 1, "is missing") : scan.Damage;
        }

        if (!isOld)
        {
            return null;
        }

        var copy = SegmentFile.In(archive, segment.First);
        if (!File.Exists(copy.Path))
        {
            disk.CreateFolder(archive);
            disk.Replace(copy.Path, File.ReadAllBytes(segment.Path));
        }

        return SegmentScan.Of(copy) is { IsWhole: true } copied && copied.End == scan.End
            ? scan.End
            : throw new InputException($"{copy.Path} is not a copy of this store's segment. Nothing has been removed.");
    }
}
