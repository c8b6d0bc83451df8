namespace Osc.Store;

/// <summary>The head row of a shared journal.</summary>
/// <param name="Epoch">Rises with each takeover. Only the node that raised it last can append.</param>
/// <param name="Beat">Rises while the active node lives.</param>
/// <param name="Halted">Why no node may append; null while one may.</param>
internal sealed record HeadRow(long Epoch, long Beat, string Node, string? Halted, ChainPoint Start, ChainPoint Last);

/// <summary>Reads a journal in PostgreSQL, as far as it had got at the last <see cref="Refresh"/>.</summary>
internal class PostgresJournalReader(string connectionString, bool isOfNode = false) : IJournalReader
{
    private const int Page = 1000;

    private volatile HeadRow _row = new(0, 0, "", null, default, default);

    public ChainPoint Start => _row.Start;

    public ChainPoint Head => _row.Last;

    protected PostgresSession Session { get; } = new(connectionString, isOfNode);

    /// <exception cref="InputException">There is no journal in the database, or one of another format.</exception>
    public HeadRow Refresh()
    {
        if (!Session.Value<bool>(Sql.Exists))
        {
            throw new InputException(
                "There is no journal in that database. Check the connection string; osc serve --create starts a new one.");
        }

        List<HeadRow> rows = Session.Rows(Sql.Head, static row =>
        {
            StoreFolder.CheckFormat(row.GetString(0));
            return new HeadRow(
                row.GetInt64(1),
                row.GetInt64(2),
                row.GetString(3),
                row.IsDBNull(4) ? null : row.GetString(4),
                PointOf(row.GetInt64(5), row.GetFieldValue<byte[]>(6)),
                PointOf(row.GetInt64(7), row.GetFieldValue<byte[]>(8)));
        });
        return _row = rows is [var only]
            ? only
            : throw new InvalidDataException("The journal's table osc_head has lost its row.");
    }

    [Requirement("OSC-82")]
    public IEnumerable<JournalRecord> ReadAfter(ChainPoint point)
    {
        ChainPoint head = Head;
        while (point.Sequence < head.Sequence)
        {
            long last = Math.Min(head.Sequence, point.Sequence + Page);
            List<JournalRecord> page = Session.Rows(
                Sql.Records,
                static row => new JournalRecord(
                    PointOf(row.GetInt64(0), row.GetFieldValue<byte[]>(3)), (RecordKind)row.GetInt16(1),
                    row.GetFieldValue<byte[]>(2)),
                point.Sequence + 1,
                last);
            foreach (JournalRecord record in page.TakeWhile(record => record.Sequence == point.Sequence + 1))
            {
                point = record.Follows(point)
                    ? record.Point
                    : throw new JournalDamagedException(
                        record.Sequence, "in the database is damaged, or does not follow the record seen before it");
                yield return record;
            }

            if (point.Sequence < last)
            {
                throw new JournalDamagedException(point.Sequence + 1, "is missing from the database");
            }
        }

        JournalDamagedException.ThrowUnlessSame(point, head);
    }

    /// <summary>Newest first. They let a new node start where history cannot be decided again.</summary>
    public List<KeptSnapshot> Snapshots() =>
    [
        .. Session.Rows(Sql.Snapshots, static row => row.GetInt64(0)).Select(sequence => new KeptSnapshot(
            $"of record {sequence} in the database",
            sequence,
            () => Session.Rows(Sql.Snapshot, static row => row.GetFieldValue<byte[]>(0), sequence).FirstOrDefault()
                ?? throw new FileNotFoundException())),
    ];

    public virtual void Dispose() => Session.Dispose();

    protected void Advance(ChainPoint last) => _row = _row with { Last = last };

    // A hash of the wrong length matches nothing.
    private static ChainPoint PointOf(long sequence, byte[] hash) =>
        new(sequence, hash.Length == Digest.Size ? Digest.Read(hash) : Digest.Of(hash));
}
