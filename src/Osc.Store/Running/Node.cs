namespace Osc.Store;

/// <summary>
/// One process's hold on a data folder: the lock, the head, the snapshots and the second copy, and the thread that keeps
/// the last two up. An active node and a standby have the same.
/// </summary>
internal sealed class Node : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan SnapshotInterval = TimeSpan.FromMinutes(5);

    private readonly IDisposable _lock;
    private readonly Dictionary<string, long> _restUntil = [];
    private readonly List<KeptSnapshot> _damagedSnapshots = [];
    private readonly PayloadWriter _snapshotWriter = new();
    private readonly Pace _listsPace = new(restFactor: 50);
    private IJournalReader? _journal;
    private PointFile? _head;
    private Repeater? _upkeep;
    private volatile Checkpoint? _latest;
    private long _saved;

    public Node(StoreOptions options, JournalForm form)
    {
        Options = options;
        Folder = new StoreFolder(options.Folder, options.Disk);
        Alerts = new Alerts(options.OnAlert);
        Snapshots = new SnapshotFiles(Folder);
        IsNew = options.Create || (form == JournalForm.Postgres && !Folder.HasStore);
        if (IsNew)
        {
            Folder.RequireNoStore();
            options.Disk.CreateFolder(Folder.Root);
        }
        else
        {
            Folder.Require(form);
        }

        _lock = Folder.Lock();
        try
        {
            if (IsNew)
            {
                Folder.RequireNoStore();
            }

            Snapshots.RemoveDrafts();
            Copy = new SecondCopy(Folder, Alerts, IsNew);
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    public StoreOptions Options { get; }

    public StoreFolder Folder { get; }

    public Alerts Alerts { get; }

    public SnapshotFiles Snapshots { get; }

    public SecondCopy Copy { get; }

    public bool IsNew { get; }

    /// <summary>The newest checkpoint, saved or not.</summary>
    public Checkpoint Latest => _latest ?? throw new InvalidOperationException("The node has not started.");

    public long Saved => Volatile.Read(ref _saved);

    /// <summary>Called in each round of upkeep.</summary>
    public Action? OnUpkeep { get; set; }

    /// <summary>Called where the kernel's state turns out to be damaged in memory.</summary>
    public Action<string>? OnDamagedState { get; set; }

    /// <summary>Called with each snapshot once it is saved.</summary>
    public Action<Checkpoint, ReadOnlySpan<byte>>? OnSnapshot { get; set; }

    /// <summary>The last record that this folder knows to have been committed, by each of its own accounts.</summary>
    public ChainPoint[] Witnesses()
    {
        ChainPoint? head = PointFile.Read(Folder.Head);
        if (head is null && !IsNew)
        {
            Alerts.Raise(StoreAlert.HeadDamaged, $"{Folder.Head} was missing or damaged, and is written again.");
        }

        return [.. new[] { head ?? default, Copy.Seen }.Where(point => point != default)];
    }

    /// <summary>The newest snapshot that is intact.</summary>
    /// <param name="newest">The record of the newest, intact or not: the journal has reached it.</param>
    public Snapshot? LoadSnapshot(out long newest)
    {
        List<KeptSnapshot> all = Snapshots.List();
        newest = all.FirstOrDefault()?.Sequence ?? 0;
        foreach (KeptSnapshot kept in all)
        {
            if (kept.TryRead(detail => Alerts.Raise(StoreAlert.SnapshotDamaged, detail)) is { } snapshot)
            {
                _saved = snapshot.Point.Sequence;
                return snapshot;
            }

            _damagedSnapshots.Add(kept);
        }

        return null;
    }

    /// <summary>Starts the upkeep, once the journal is known to be sound. That of a standby just goes on.</summary>
    public void Start(IJournalReader journal, Checkpoint now)
    {
        RequestSnapshot(now);
        if (_journal is not null)
        {
            return;
        }

        PointFile.Replace(Folder.Disk, Folder.Head, journal.Head);
        _damagedSnapshots.ForEach(Snapshots.SetAside);
        (_journal, _head) = (journal, new PointFile(Folder.Head, Folder.Disk));
        Scrubber? scrubber = journal is FileJournal ? new Scrubber(Folder, Copy, Alerts) : null;
        _upkeep = new Repeater("Store upkeep", Pause, stop =>
        {
            OnUpkeep?.Invoke();
            Attempt(StoreAlert.JournalDamaged, () => scrubber?.Step());
            Keep(isClosing: false, stop);
        });
    }

    /// <summary>Notes records that are durable in the journal.</summary>
    public void Saw(IReadOnlyList<JournalRecord> records)
    {
        Copy.Offer(records);
        _head!.Write(records[^1].Point);
    }

    public bool IsSnapshotDue(long sequence, DateTimeOffset now) =>
        sequence - Latest.Point.Sequence >= Options.SnapshotEvery || now - Latest.State.Counters.Now >= SnapshotInterval;

    /// <summary>The checkpoint is written in the background, once its record is durable.</summary>
    public void RequestSnapshot(Checkpoint checkpoint) => _latest = checkpoint;

    public void StopUpkeep() => _upkeep?.Dispose();

    public void Dispose()
    {
        StopUpkeep();
        if (_journal is not null)
        {
            // A second copy that is far behind is left for the next start.
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(20));
            _restUntil.Clear();
            Keep(isClosing: true, patience.Token);
        }

        Copy.Dispose();
        _head?.Dispose();
        _journal?.Dispose();
        _journal = null;
        _lock.Dispose();
    }

    private void Keep(bool isClosing, CancellationToken stop)
    {
        Checkpoint latest = Latest;
        bool isDurable = latest.Point.Sequence <= _journal!.Head.Sequence;
        if (isDurable && latest.Point.Sequence > Saved)
        {
            Attempt(StoreAlert.SnapshotFailed, () =>
            {
                ReadOnlySpan<byte> snapshot = SnapshotOf(latest);
                Snapshots.Save(latest.Point.Sequence, snapshot);
                Volatile.Write(ref _saved, latest.Point.Sequence);
                OnSnapshot?.Invoke(latest, snapshot);
            });
        }

        Attempt(StoreAlert.SecondCopyFailed, () =>
        {
            Copy.CatchUp(_journal, stop);
            Copy.Prune(_journal.Start);
            while (isDurable && !stop.IsCancellationRequested && (isClosing || _listsPace.IsDue)
                && _listsPace.Run(() => Copy.UpdateLists(latest)))
            {
            }
        });
    }

    private ReadOnlySpan<byte> SnapshotOf(Checkpoint checkpoint)
    {
        try
        {
            return checkpoint.ToSnapshot(_snapshotWriter);
        }
        catch (InvalidOperationException e)
        {
            OnDamagedState?.Invoke($"The checker's state is damaged in memory: {e.Message}");
            throw;
        }
    }

    /// <summary>Upkeep must not end the process. A job that fails raises an alert and rests for a while.</summary>
    private void Attempt(string alert, Action job)
    {
        try
        {
            if (Environment.TickCount64 >= _restUntil.GetValueOrDefault(alert))
            {
                job();
            }
        }
        catch (JournalUnreachableException)
        {
            // That is reported by whoever follows or writes the journal.
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            _restUntil[alert] = Environment.TickCount64 + 10_000;
            Alerts.Raise(alert, e.Message);
        }
    }
}
