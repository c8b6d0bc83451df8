namespace Osc.Store;

/// <summary>The journal and snapshots of a <see cref="StoreSource"/>, as far as they went when it was opened.</summary>
/// <param name="Snapshots">Newest first.</param>
internal sealed record OpenedStore(StoreSource Source, StoreFolder? Folder, IJournalReader Journal, List<KeptSnapshot> Snapshots)
    : IDisposable
{
    public static OpenedStore Open(StoreSource source)
    {
        if (source is { Folder: null, Journal: null })
        {
            throw new InputException("Name the store with --data, or a shared journal with --journal.");
        }

        if (source.Archive is { } archive && !Directory.Exists(archive))
        {
            throw new InputException($"{archive}: no such folder");
        }

        // The snapshots are listed first, so that none is ahead of the journal.
        StoreFolder? folder = source.Folder is null ? null : new StoreFolder(source.Folder, new Disk());
        JournalForm? form = folder?.ReadForm();
        List<KeptSnapshot> snapshots = folder is null ? [] : new SnapshotFiles(folder).List();
        IJournalReader journal = true switch
        {
            _ when source.Journal is not null => OpenShared(source.Journal, folder, snapshots),
            _ when form == JournalForm.Postgres => new CopiedJournal(folder!, source.OnNote),
            _ => FileJournalReader.Open(folder!),
        };
        return new OpenedStore(
            source,
            folder,
            source.Archive is null ? journal : new ArchivedJournal(source.Archive, journal),
            [.. snapshots.OrderByDescending(kept => kept.Sequence)]);
    }

    /// <summary>All the records that are at hand.</summary>
    public IEnumerable<(long Sequence, Entry Entry)> Entries()
    {
        NoteStart(Journal.Start.Sequence);
        return Journal.ReadAfter(Journal.Start).Select(record => (record.Sequence, Entry.Read(record)));
    }

    /// <summary>The earliest state that the journal goes on from; null for the empty one.</summary>
    public Snapshot? FirstSnapshot() =>
        Journal.Start == default ? null : Usable().Reverse().Select(Read).FirstOrDefault(snapshot => snapshot is not null);

    /// <summary>Every configuration that is at hand, oldest first.</summary>
    public IEnumerable<ConfigurationEntry> Configurations()
    {
        Snapshot? first = FirstSnapshot();
        return Journal.ReadAfter(first?.Point ?? Journal.Start)
            .Where(record => record.Kind == RecordKind.Configuration)
            .Select(Entry.Read)
            .Prepend(first?.Configuration)
            .OfType<ConfigurationEntry>();
    }

    public IEnumerable<KeptSnapshot> Usable() => Snapshots.Where(kept => kept.Sequence >= Journal.Start.Sequence);

    public Snapshot? Read(KeptSnapshot kept) => kept.TryRead(Source.OnNote);

    public void NoteStart(long leftOut)
    {
        if (leftOut > 0)
        {
            Source.OnNote?.Invoke(
                $"Records 1 to {leftOut} are left out, as old segments have been archived. Add --archive DIR to read them too.");
        }
    }

    public void Dispose() => Journal.Dispose();

    private static PostgresJournalReader OpenShared(string connectionString, StoreFolder? folder, List<KeptSnapshot> snapshots)
    {
        folder?.Require(JournalForm.Postgres);
        var journal = new PostgresJournalReader(connectionString);
        try
        {
            journal.Refresh();
            snapshots.AddRange(journal.Snapshots());
            journal.Refresh();
            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    /// <summary>The archived segments, and then the journal that goes on from them.</summary>
    private sealed class ArchivedJournal(string archive, IJournalReader rest) : IJournalReader
    {
        public ChainPoint Start => default;

        public ChainPoint Head => rest.Head;

        public IEnumerable<JournalRecord> ReadAfter(ChainPoint point)
        {
            ChainPoint start = rest.Start;
            using var old = new FileJournalReader(archive, () => default, start);
            IEnumerable<JournalRecord> records = point.Sequence < start.Sequence
                ? old.ReadAfter(point).Concat(rest.ReadAfter(start))
                : rest.ReadAfter(point);
            foreach (JournalRecord record in records)
            {
                yield return record;
            }
        }

        public void Dispose() => rest.Dispose();
    }
}
