namespace Osc.Store;

/// <summary>
/// The shared journal. Any node reads it; the one that raised the epoch last may append. An advisory lock and a heartbeat
/// only choose that node: were both to fail, the epoch would still keep every other from committing.
/// </summary>
[Requirement("DR-41")]
[Requirement("OSC-85")]
internal sealed class PostgresJournal(string connectionString, bool isOfNode = false)
    : PostgresJournalReader(connectionString, isOfNode), IJournal
{
    private static readonly TimeSpan BeatInterval = TimeSpan.FromMilliseconds(250);

    private readonly (string ConnectionString, bool IsOfNode) _line = (connectionString, isOfNode);
    private PostgresSession _writing = new(connectionString, isOfNode);
    private Repeater? _heart;
    private long? _epoch;
    private long _headAtLastBeat;
    private volatile StoreFailedException? _failure;
    private volatile Action<string>? _onLost;

    /// <summary>Makes the tables and fills them, in one transaction: there is a whole journal or none.</summary>
    /// <param name="beforeCommit">The last chance to give up.</param>
    public static void Create(
        string connectionString, ChainPoint start, IEnumerable<JournalRecord> records, IEnumerable<KeptSnapshot> snapshots,
        Action? beforeCommit = null)
    {
        using var session = new PostgresSession(connectionString);
        CheckServer(session);
        if (session.Value<bool>(Sql.Exists))
        {
            throw new InputException("That database already holds a journal, and a new store never overwrites it.");
        }

        session.MayReconnect = false;
        session.Execute("begin");
        session.Execute(Sql.CreateTables);
        session.Execute(Sql.CreateHead, StoreFolder.Format, start.Sequence, start.Hash.ToArray());
        foreach (JournalRecord[] group in records.Chunk(1000))
        {
            start = Append(session, 0, start, group)
                ? group[^1].Point
                : throw new InputException("The database has refused the records.");
        }

        foreach (KeptSnapshot snapshot in snapshots.OrderBy(snapshot => snapshot.Sequence))
        {
            session.Execute(Sql.SaveSnapshot, snapshot.Sequence, snapshot.Load());
        }

        beforeCommit?.Invoke();
        session.Execute("commit");
    }

    /// <summary>Refuses a replica, and settings under which a commit could be lost.</summary>
    public void CheckServer() => CheckServer(Session);

    /// <summary>True where no other node is active or about to be. The lock goes with the connection.</summary>
    public bool TryLock()
    {
        bool locked = _writing.Value<bool>(Sql.TryLock);
        _writing.MayReconnect = !locked;
        return locked;
    }

    /// <summary>Gives up the lock, if it is held, so that the journal can be followed further.</summary>
    public void Unlock()
    {
        _writing.Dispose();
        _writing = new PostgresSession(_line.ConnectionString, _line.IsOfNode);
    }

    /// <summary>The server process of the node that has the lock.</summary>
    public int? LockHolder() => Session.Rows(Sql.LockHolder, static row => (int?)row.GetInt32(0)).FirstOrDefault();

    /// <summary>Ends the session of an active node that has gone silent. A commit that it has begun is settled by that.</summary>
    public void Oust(int holder) => Session.Execute(Sql.Oust, holder);

    /// <summary>Fences every other node out. False where the journal has gone past the point, or is halted.</summary>
    public bool TryTakeOver(ChainPoint followed)
    {
        object[] values = [followed.Sequence, followed.Hash.ToArray(), StartedEntry.ThisNode];
        if (_writing.Rows(Sql.TakeOver, static row => row.GetInt64(0), values) is not [long epoch])
        {
            return false;
        }

        (_epoch, _writing.MayReconnect) = (epoch, false);
        Advance(followed);
        _heart = new Repeater("Journal heartbeat", BeatInterval, _ => BeatIfIdle(epoch));
        return true;
    }

    /// <summary>Tells of a lost fence or connection, also while nothing is being committed.</summary>
    public void OnLost(Action<string> listener)
    {
        _onLost = listener;
        if (_failure is { } failure)
        {
            listener(failure.Message);
        }
    }

    public void Commit(IReadOnlyList<JournalRecord> group)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(group[0].Sequence, Head.Sequence + 1);
        long epoch = _epoch ?? throw new InvalidOperationException("This node has not taken over.");
        if (Write(() => Append(_writing, epoch, Head, group)) is { } failure)
        {
            throw failure;
        }

        Advance(group[^1].Point);
    }

    /// <summary>Lets a standby take over at once. Reading goes on.</summary>
    public void StandDown()
    {
        _onLost = null;
        _failure ??= new StoreFailedException("This node has stood down.");
        _heart?.Dispose();
        _writing.Dispose();
    }

    /// <summary>Stops every node from appending, until an operator clears it.</summary>
    public void Halt(string cause) => Session.Execute(Sql.Halt, cause);

    public void SaveSnapshot(long sequence, byte[] snapshot) => Session.Execute(Sql.SaveSnapshot, sequence, snapshot);

    public override void Dispose()
    {
        StandDown();
        base.Dispose();
    }

    private static void CheckServer(PostgresSession session)
    {
        (bool isReplica, string? risk) =
            session.Rows(Sql.Server, static row => (row.GetBoolean(0), row.IsDBNull(1) ? null : row.GetString(1)))[0];
        if (isReplica || risk is not null)
        {
            throw isReplica
                ? new JournalUnreachableException("The journal's database is a replica that has not been promoted.")
                : new JournalUnreachableException($"The journal's database could lose a commit: {risk}.", isLasting: true);
        }
    }

    private static bool Append(PostgresSession session, long epoch, ChainPoint head, IReadOnlyList<JournalRecord> group) =>
        group.Count == session.Execute(
            Sql.Append,
            epoch,
            head.Hash.ToArray(),
            group[^1].Sequence,
            group[^1].Point.Hash.ToArray(),
            group.Select(record => record.Sequence).ToArray(),
            group.Select(record => (short)record.Kind).ToArray(),
            group.Select(record => record.Payload.ToArray()).ToArray(),
            group.Select(record => record.Point.Hash.ToArray()).ToArray());

    /// <summary>A commit is a sign of life too, and should not have to queue behind a beat.</summary>
    private void BeatIfIdle(long epoch)
    {
        if (Head.Sequence == _headAtLastBeat)
        {
            Write(() => _writing.Execute(Sql.Beat, epoch) == 1);
        }

        _headAtLastBeat = Head.Sequence;
    }

    private StoreFailedException? Write(Func<bool> statement)
    {
        if (_failure is { } earlier)
        {
            return earlier;
        }

        try
        {
            if (statement())
            {
                return null;
            }

            _failure = new StoreFailedException(
                "The database has refused this node: another has taken over, the journal is halted, or a setting is unsafe.");
        }
        catch (JournalUnreachableException e)
        {
            _failure = new StoreFailedException(e.Message, e);
        }

        _writing.Dispose();
        _onLost?.Invoke(_failure.Message);
        return _failure;
    }
}
