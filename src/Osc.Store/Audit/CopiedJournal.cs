namespace Osc.Store;

/// <summary>A shared journal as a stopped node's second copy has it. It is what is left if the database loses records.</summary>
internal sealed class CopiedJournal : IJournalReader
{
    private readonly IDisposable _lock;
    private readonly CopiedRecords _records;

    public CopiedJournal(StoreFolder folder, Action<string>? note)
    {
        _lock = folder.TryLockToRead()
            ?? throw new InputException(
                $"The journal of {folder.Root} is in PostgreSQL. While its node runs, give that with --journal.");
        try
        {
            _records = Reading(() => new CopiedRecords(folder.Records, readOnly: true));
        }
        catch
        {
            _lock.Dispose();
            throw;
        }

        Head = PointFile.Read(folder.Head) is { } head && head.Sequence > _records.Point.Sequence ? head : _records.Point;
        note?.Invoke("This is one node's copy of a shared journal. Add --journal to read the journal itself.");
    }

    public ChainPoint Start => _records.Start;

    public ChainPoint Head { get; }

    public IEnumerable<JournalRecord> ReadAfter(ChainPoint point)
    {
        while (point.Sequence < Head.Sequence)
        {
            long next = point.Sequence + 1;
            JournalRecord record = Reading(() => _records.Find(next)) is { } found && found.Follows(point)
                ? found
                : throw new JournalDamagedException(next, "is missing from this node's copy, or damaged there");
            point = record.Point;
            yield return record;
        }

        JournalDamagedException.ThrowUnlessSame(point, Head);
    }

    public void Dispose()
    {
        _records.Dispose();
        _lock.Dispose();
    }

    private static T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (SecondCopy.IsDamage(e))
        {
            throw new InvalidDataException($"The second copy is damaged: {e.Message}", e);
        }
    }
}
