namespace Osc.Store;

/// <summary>
/// Keeps LiteDB in step with the journal, behind one lock and off the hot path. Whatever goes wrong with it, the journal
/// still has everything: it is set aside with an alert and built again.
/// </summary>
[Requirement("OSC-83")]
[Requirement("OSC-84")]
internal sealed class SecondCopy : IDisposable
{
    // Small enough that LiteDB's copies of a run are not large objects, which bring on full collections.
    private const int RunBytes = 64 << 10;

    private readonly Lock _lock = new();
    private readonly StoreFolder _folder;
    private readonly Alerts _alerts;
    private readonly RecentRecords _recent = new();
    private CopiedRecords? _records;
    private ActiveLists? _lists;
    private string? _damage;
    private long _copied;
    private bool _closed;

    /// <summary>Opens what is there and discards nothing yet: even a damaged copy may hold what the journal has lost.</summary>
    public SecondCopy(StoreFolder folder, Alerts alerts, bool isNew)
    {
        (_folder, _alerts) = (folder, alerts);
        if (!File.Exists(folder.Records) || new FileInfo(folder.Records).Length == 0)
        {
            _damage = isNew ? null : "it is missing";
            return;
        }

        try
        {
            _damage = RecordsDatabase.IsSealBroken(folder.Records) ? "it has changed since it was closed" : null;
            Seen = Open().Point;
        }
        catch (Exception e) when (IsDamage(e))
        {
            _damage = e.Message;
        }
    }

    /// <summary>The last record that it held when it was opened.</summary>
    public ChainPoint Seen { get; }

    public long Copied => Volatile.Read(ref _copied);

    /// <summary>Saves reading back what has just been committed.</summary>
    public void Offer(IReadOnlyList<JournalRecord> records) => _recent.Add(records);

    /// <summary>For repairing the journal. Null where the record is not there, or cannot be read.</summary>
    public JournalRecord? Find(long sequence)
    {
        lock (_lock)
        {
            try
            {
                return _records?.Find(sequence);
            }
            catch (Exception e) when (IsDamage(e))
            {
                _damage = e.Message;
                return null;
            }
        }
    }

    /// <summary>Copies all that is durable now.</summary>
    public void CatchUp(IJournalReader journal, CancellationToken stop = default)
    {
        long goal = journal.Head.Sequence;
        while (!stop.IsCancellationRequested && Use(records => records.Point.Sequence < goal && CopyRun(journal, records)))
        {
        }
    }

    public T Query<T>(IJournalReader journal, Func<CopiedRecords, T> query)
    {
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                CatchUp(journal);
                (bool whole, T? answer) = Use(records => records.Point == default ? default : (true, query(records)));
                if (whole)
                {
                    return answer!;
                }
            }
            catch (SecondCopyDamagedException) when (attempt == 0)
            {
                // It is built again on the next round.
            }
        }
    }

    public void Prune(ChainPoint archived) => Use(records =>
    {
        if (records.Start.Sequence < archived.Sequence && archived.Sequence <= records.Point.Sequence)
        {
            records.Prune(archived);
        }

        return true;
    });

    /// <summary>Brings the active lists a step nearer to a checkpoint. False once they have reached it.</summary>
    public bool UpdateLists(Checkpoint checkpoint) => Use(_ => _lists!.Step(checkpoint));

    public void Dispose()
    {
        lock (_lock)
        {
            _closed = true;
            if (Close() && _damage is null)
            {
                try
                {
                    RecordsDatabase.Seal(_folder.Disk, _folder.Records);
                }
                catch (IOException)
                {
                    // Without a seal it is as after a crash, and each record still has its CRC.
                }
            }
        }
    }

    /// <summary>LiteDB meets damage with exceptions of every type. A full or failing disk is not damage.</summary>
    public static bool IsDamage(Exception e) =>
        e is EndOfStreamException or not (IOException or UnauthorizedAccessException or InputException);

    private bool CopyRun(IJournalReader journal, CopiedRecords records)
    {
        ChainPoint from = records.Point;
        List<JournalRecord> run = _recent.TakeAfter(from.Sequence, RunBytes);
        if (run.Count == 0)
        {
            (from, run) = JournalRuns.After(journal, from, RunBytes, _alerts);
        }

        if (run.Count > 0)
        {
            records.Add(from, run);
        }

        return run.Count > 0;
    }

    private T Use<T>(Func<CopiedRecords, T> work)
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_closed, this);
            try
            {
                SetAsideIfDamaged();
                CopiedRecords records = Open();
                T result = work(records);
                Volatile.Write(ref _copied, records.Point.Sequence);
                return result;
            }
            catch (Exception e) when (e is not (JournalDamagedException or JournalUnreachableException))
            {
                Close();
                if (!IsDamage(e))
                {
                    throw;
                }

                _damage = e.Message;
                throw new SecondCopyDamagedException(e);
            }
        }
    }

    private CopiedRecords Open()
    {
        if (_records is null)
        {
            File.Delete(RecordsDatabase.SealOf(_folder.Records));
            _records = new CopiedRecords(_folder.Records);
            _lists = new ActiveLists(_records);
        }

        return _records;
    }

    private void SetAsideIfDamaged()
    {
        if (_damage is not null)
        {
            Close();
            foreach (string file in RecordsDatabase.FilesOf(_folder.Records).Where(File.Exists))
            {
                File.Move(file, file + ".damaged", overwrite: true);
            }

            _alerts.Raise(StoreAlert.SecondCopyRebuilt, $"The second copy is being built again from the journal: {_damage}.");
            _damage = null;
        }
    }

    private bool Close()
    {
        (CopiedRecords? records, _records, _lists) = (_records, null, null);
        try
        {
            records?.Dispose();
            return records is not null;
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // Whatever is wrong with it shows when it is next opened.
            return false;
        }
    }

    private sealed class SecondCopyDamagedException(Exception cause)
        : IOException($"The second copy is damaged: {cause.Message}", cause);
}
