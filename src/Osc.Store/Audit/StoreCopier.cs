namespace Osc.Store;

/// <summary>Copies a store, or moves it between the two forms. Every record keeps its number and its hash.</summary>
public static class StoreCopier
{
    /// <summary>Makes an embedded store of what is durable now, for a back-up. The service may be running.</summary>
    /// <returns>The last record.</returns>
    public static long Copy(StoreSource source, string to)
    {
        using var store = OpenedStore.Open(source);
        return Write(store, new StoreFolder(to, new Disk()), beforeLabel: null);
    }

    /// <summary>Moves a stopped store's journal into an empty database. Its folder becomes that of a node.</summary>
    [Requirement("DR-41")]
    public static long MoveToDatabase(string data, string connectionString)
    {
        var folder = new StoreFolder(data, new Disk());
        folder.Require(JournalForm.Files);
        using IDisposable held = folder.Lock();
        using var journal = FileJournalReader.OpenStopped(folder);
        using var store = new OpenedStore(new StoreSource(data), folder, journal, new SnapshotFiles(folder).List());

        // The folder stops being a store of its own before the database becomes one, so that there are never two.
        PostgresJournal.Create(
            connectionString, journal.Start, journal.ReadAfter(journal.Start), SnapshotsToCarry(store),
            () => folder.WriteForm(JournalForm.Postgres));
        Directory.Move(folder.Journal, folder.Journal + ".moved");
        return journal.Head.Sequence;
    }

    /// <summary>
    /// Makes an embedded store of a shared journal on which no node is active, and halts that journal for good.
    /// </summary>
    [Requirement("DR-41")]
    public static long MoveFromDatabase(string connectionString, string to)
    {
        using var journal = new PostgresJournal(connectionString);
        if (journal.Refresh().Halted is { } cause)
        {
            throw new InputException($"The journal is halted: {cause}");
        }

        if (!journal.TryLock() || !journal.TryTakeOver(journal.Refresh().Last))
        {
            throw new InputException("A node is active on the journal. Stop every node first.");
        }

        using var store = new OpenedStore(new StoreSource(null), null, journal, journal.Snapshots());
        return Write(store, new StoreFolder(to, new Disk()), () =>
        {
            ChainPoint copied = journal.Head;
            journal.Halt($"it was moved to {Path.GetFullPath(to)} on {Environment.MachineName}.");
            JournalDamagedException.ThrowUnlessSame(copied, journal.Refresh().Last);
        });
    }

    internal static bool IsWithin(string path, string folder) =>
        (Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) + Path.DirectorySeparatorChar)
        .StartsWith(
            Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>The newest that is intact, and the one that stands in for archived records. Oldest first, read already.</summary>
    private static List<KeptSnapshot> SnapshotsToCarry(OpenedStore store)
    {
        var intact = new List<KeptSnapshot>();
        foreach (KeptSnapshot kept in store.Usable().Reverse().DistinctBy(kept => kept.Sequence))
        {
            byte[]? bytes = null;
            if (store.Read(kept with { Load = () => bytes = kept.Load() }) is { } snapshot)
            {
                store.Journal.Confirm(snapshot.Point);
                intact.Add(kept with { Load = () => bytes! });
            }
        }

        return store.Journal.Start == default ? [.. intact.TakeLast(1)]
            : intact.Count > 0 ? [.. new[] { intact[0], intact[^1] }.Distinct()]
            : throw new InvalidDataException("No intact snapshot stands in for the archived records.");
    }

    private static long Write(OpenedStore store, StoreFolder target, Action? beforeLabel)
    {
        target.RequireNoStore();
        List<KeptSnapshot> snapshots = SnapshotsToCarry(store);
        target.Disk.CreateFolder(target.Root);
        using IDisposable held = target.Lock();
        target.RequireNoStore();

        ChainPoint start = store.Journal.Start;
        store.NoteStart(start.Sequence);
        var files = new SnapshotFiles(target);
        if (start != default)
        {
            PointFile.Replace(target.Disk, target.Archived, start);
            files.SaveBase(snapshots[0].Sequence, snapshots[0].Load());
        }

        snapshots.ForEach(kept => files.Save(kept.Sequence, kept.Load()));
        using var journal = FileJournal.Create(target, start, new StoreOptions(target.Root).SegmentBytes);
        foreach (JournalRecord[] group in store.Journal.ReadAfter(start).Chunk(1000))
        {
            journal.Commit(group);
        }

        using (var copy = new SecondCopy(target, new Alerts(null), isNew: true))
        {
            copy.CatchUp(journal);
        }

        PointFile.Replace(target.Disk, target.Head, journal.Head);
        beforeLabel?.Invoke();
        target.WriteForm(JournalForm.Files);
        return journal.Head.Sequence;
    }
}
