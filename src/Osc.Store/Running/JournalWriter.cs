namespace Osc.Store;

/// <summary>
/// Chains entries in memory and commits them in groups. Appending never waits for the disk. After one failure it takes
/// nothing more, since the kernel may then be ahead of the journal.
/// </summary>
[Requirement("DR-40")]
internal sealed class JournalWriter(IJournal journal, Node node, Correspondence mail) : IDisposable
{
    private readonly Lock _appending = new();
    private readonly Lock _flushing = new();
    private readonly PayloadWriter _writer = new();
    private readonly List<long> _delivered = [];
    private readonly CancellationTokenSource _failed = new();
    private List<JournalRecord> _group = [];
    private List<JournalRecord> _spare = [];
    private ChainPoint _last = journal.Head;
    private long _durable = journal.Head.Sequence;
    private long _durableAtLastLook;
    private string? _fault;

    public Feeds Feeds { get; } = new(mail.LastOutput);

    public long Durable => Volatile.Read(ref _durable);

    public string? Fault => Volatile.Read(ref _fault);

    public CancellationToken Failed => _failed.Token;

    /// <param name="entryAt">Makes the entry, given its place.</param>
    public Appended Append<T>(T cause, Func<Appended, T, Entry> entryAt)
    {
        lock (_appending)
        {
            ThrowIfFailed();
            try
            {
                var place = new Appended(_last.Sequence + 1, mail.LastOutput + 1);
                Add(entryAt(place, cause));
                return place;
            }
            catch (Exception e) when (e is not OutOfMemoryException)
            {
                throw Fail($"A decision cannot be recorded: {e.Message}", e);
            }
        }
    }

    public Appended Append(Entry entry) => Append(entry, static (_, entry) => entry);

    /// <summary>Looks at the correspondence as it is after the last record.</summary>
    public T Read<T>(Func<Correspondence, ChainPoint, T> read)
    {
        lock (_appending)
        {
            return read(mail, _last);
        }
    }

    public void MarkDelivered(long id)
    {
        lock (_appending)
        {
            if (mail.Release(id))
            {
                _delivered.Add(id);
            }
        }
    }

    public long Flush()
    {
        lock (_flushing)
        {
            ThrowIfFailed();
            (List<JournalRecord> group, long lastOutput) = TakeGroup();
            if (group.Count > 0)
            {
                try
                {
                    journal.Commit(group);
                    node.Saw(group);
                }
                catch (Exception e) when (e is not OutOfMemoryException)
                {
                    throw Fail(e is StoreFailedException ? e.Message : $"The store cannot be written: {e.Message}", e);
                }

                Volatile.Write(ref _durable, group[^1].Sequence);
                Feeds.Publish(lastOutput);
                group.Clear();
            }

            return _durable;
        }
    }

    /// <summary>Delivery marks and alerts ride on the next group. This commits them when none has come for a while.</summary>
    public void FlushIfIdle()
    {
        try
        {
            _durableAtLastLook = Durable == _durableAtLastLook ? Flush() : Durable;
        }
        catch (StoreFailedException)
        {
            // The fault is latched, and the owner of the store hears of it.
        }
    }

    public StoreFailedException Fail(string fault, Exception? cause = null)
    {
        if (Interlocked.CompareExchange(ref _fault, fault, null) is null)
        {
            // Listeners run on another thread, as locks are held here.
            _ = _failed.CancelAsync();
        }

        return new StoreFailedException(Fault!, cause);
    }

    public void Dispose()
    {
        lock (_flushing)
        {
            Interlocked.CompareExchange(ref _fault, "The store is closed.", null);
        }
    }

    private (List<JournalRecord> Group, long LastOutput) TakeGroup()
    {
        lock (_appending)
        {
            while (node.Alerts.TakeUnrecorded() is { } alert)
            {
                Add(new AlertEntry(alert.At, StoredEvent.Of(_last.Sequence + 1, alert.ToReport(), default)));
            }

            if (_delivered.Count > 0)
            {
                Add(new DeliveredEntry(DateTimeOffset.UtcNow, [.. _delivered]));
                _delivered.Clear();
            }

            (_group, _spare) = (_spare, _group);
            return (_spare, mail.LastOutput);
        }
    }

    private void Add(Entry entry)
    {
        JournalRecord record = entry.ToRecord(_last, _writer);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(record.Payload.Length, JournalRecord.MaxPayload);
        _group.Add(record);
        _last = record.Point;
        mail.Apply(record.Sequence, entry);
        if (entry is EntryWithOutputs cause)
        {
            Feeds.Add(cause);
        }
    }

    private void ThrowIfFailed()
    {
        if (Fault is { } fault)
        {
            throw new StoreFailedException(fault);
        }
    }
}
