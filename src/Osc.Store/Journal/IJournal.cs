namespace Osc.Store;

/// <summary>A hash-chained journal, to read from any thread.</summary>
internal interface IJournalReader : IDisposable
{
    /// <summary>The last record that is gone to an archive, or the default where the journal is whole.</summary>
    ChainPoint Start { get; }

    /// <summary>The last durable record that is known.</summary>
    ChainPoint Head { get; }

    /// <summary>The records after a point, up to the present <see cref="Head"/>, each checked against the one before.</summary>
    /// <exception cref="JournalDamagedException">A record is damaged or missing, or the point is not on this chain.</exception>
    IEnumerable<JournalRecord> ReadAfter(ChainPoint point);

    /// <summary>Throws unless the journal passes through the point. One that is archived passes.</summary>
    void Confirm(ChainPoint point)
    {
        if (point.Sequence >= Start.Sequence)
        {
            _ = ReadAfter(point).FirstOrDefault();
        }
    }
}

/// <summary>A journal that this process alone may add to.</summary>
internal interface IJournal : IJournalReader
{
    /// <summary>Returns once the whole group is durable. One thread at a time.</summary>
    /// <exception cref="StoreFailedException">The group may or may not be there, and this writer can commit no more.</exception>
    void Commit(IReadOnlyList<JournalRecord> group);
}
