using LiteDB;

namespace Osc.Store;

/// <param name="First">The first record that was checked, and <paramref name="Last"/> the last that is sound.</param>
/// <param name="Hash">The hash of that record, which stands for all before it.</param>
/// <param name="Findings">Empty where the store is sound.</param>
public sealed record Verification(long First, long Last, string Hash, long Decisions, IReadOnlyList<string> Findings);

/// <summary>Checks every part of a store against the others, and changes nothing.</summary>
[Requirement("OSC-82")]
public sealed class StoreVerifier
{
    private readonly List<string> _findings = [];
    private readonly StoreSource _source;
    private ChainPoint _start;
    private ChainPoint _last;
    private long _decisions;

    private StoreVerifier(StoreSource source) => _source = source;

    /// <exception cref="InputException">There is no store, or one of a later format.</exception>
    public static Verification Verify(StoreSource source)
    {
        var verifier = new StoreVerifier(source);
        verifier.Check(verifier.CheckAll);
        return new Verification(
            verifier._start.Sequence + 1, verifier._last.Sequence, verifier._last.Hash.ToString(), verifier._decisions,
            [.. verifier._findings.Distinct()]);
    }

    private void CheckAll()
    {
        // Read before the journal is opened, as a running service moves it on.
        ChainPoint? head = _source.Folder is null ? null : PointFile.Read(new StoreFolder(_source.Folder, new Disk()).Head);
        using var store = OpenedStore.Open(_source);
        Check(() => CheckChain(store));
        Check(() => CheckSnapshots(store));
        if (store.Folder is { } folder)
        {
            Check(() => store.Journal.Confirm(head ?? throw new InvalidDataException($"{folder.Head} is missing or damaged.")));
            using IDisposable? stopped = folder.TryLockToRead();
            if (stopped is null)
            {
                _source.OnNote?.Invoke("The service is running, so its second copy was not checked.");
                return;
            }

            NoteTornTail(folder);
            Check(() => CheckSecondCopy(folder, store.Journal));
        }
    }

    private void CheckChain(OpenedStore store)
    {
        _last = _start = store.Journal.Start;
        store.NoteStart(_start.Sequence);
        foreach (JournalRecord record in store.Journal.ReadAfter(_start))
        {
            _decisions += Entry.Read(record) is DecidedEntry ? 1 : 0;
            _last = record.Point;
        }
    }

    private void CheckSnapshots(OpenedStore store)
    {
        bool standsIn = _start == default;
        foreach (KeptSnapshot kept in store.Snapshots)
        {
            if (kept.TryRead(_findings.Add) is { } snapshot)
            {
                Check(() => store.Journal.Confirm(snapshot.Point));
                standsIn |= snapshot.Point.Sequence >= _start.Sequence;
            }
        }

        if (!standsIn)
        {
            _findings.Add("No intact snapshot stands in for the archived records.");
        }
    }

    private void NoteTornTail(StoreFolder folder)
    {
        if (_findings.Count == 0 && SegmentFile.List(folder.Journal) is [.., var last] && SegmentScan.Of(last).HasRemains)
        {
            _source.OnNote?.Invoke(
                $"An unfinished write follows record {_last.Sequence}. It was never acknowledged, and the next start drops it.");
        }
    }

    private static void CheckSecondCopy(StoreFolder folder, IJournalReader journal)
    {
        if (!File.Exists(folder.Records) || RecordsDatabase.IsSealBroken(folder.Records))
        {
            throw new InvalidDataException($"The second copy {folder.Records} is missing, or has changed since it was closed.");
        }

        try
        {
            using var records = new CopiedRecords(folder.Records, readOnly: true);
            foreach (BsonDocument document in records.Database.Collections.ToList()
                .SelectMany(name => records.Database[name].FindAll()))
            {
                _ = RecordsDatabase.Content(document);
            }

            journal.Confirm(records.Point);
        }
        catch (Exception e) when (SecondCopy.IsDamage(e))
        {
            throw new InvalidDataException($"The second copy {folder.Records} is damaged: {e.Message}.", e);
        }
    }

    private void Check(Action check)
    {
        try
        {
            check();
        }
        catch (Exception e) when (e is JournalDamagedException or InvalidDataException)
        {
            _findings.Add(e.Message);
        }
    }
}
