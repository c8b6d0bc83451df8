using System.Diagnostics;

namespace Osc.Store;

/// <summary>
/// A node's life until it is the active one: it joins a shared journal, follows it, and takes over when it may.
/// </summary>
[Requirement("DR-41")]
internal sealed class Standby : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan PauseWhileUnreachable = TimeSpan.FromMilliseconds(250);

    private readonly Node _node;
    private readonly PostgresJournal _journal;
    private readonly CheckerConfiguration _own;
    private readonly ChainPoint[] _witnesses;
    private readonly CancellationToken _cancellation;
    private readonly Stopwatch _silence = Stopwatch.StartNew();
    private readonly Stopwatch _inContact = new();
    private (long Epoch, long Beat, long Last, int? Holder) _lastSign;
    private Follower? _follower;
    private StandbyStatus? _status;
    private bool _hasJoined;
    private bool _givesWay;
    private bool _handedOver;

    private Standby(StoreOptions options, CheckerConfiguration own, bool hasJoined, CancellationToken cancellation)
    {
        (_own, _hasJoined, _cancellation) = (own, hasJoined, cancellation);
        _node = new Node(options, JournalForm.Postgres);
        _journal = new PostgresJournal(options.Journal!, isOfNode: true);
        _witnesses = _node.Witnesses();
    }

    private StoreOptions Options => _node.Options;

    /// <param name="hasJoined">
    /// This process has been on the journal before. What would have stopped it from starting now bars it instead, so that it
    /// stays up to say why.
    /// </param>
    public static CheckerStore Run(StoreOptions options, CheckerConfiguration own, bool hasJoined, CancellationToken cancellation)
    {
        using var standby = new Standby(options, own, hasJoined, cancellation);
        if (options.Create)
        {
            Refusing(() => PostgresJournal.Create(options.Journal!, default, CreatedEntry.FirstRecords(own), []));
        }

        return standby.Run();
    }

    public void Dispose()
    {
        if (!_handedOver)
        {
            _journal.StandDown();
            _node.Dispose();
            _journal.Dispose();
        }
    }

    private static void Refusing(Action action)
    {
        try
        {
            action();
        }
        catch (JournalUnreachableException e)
        {
            throw new InputException(e.Message, e);
        }
    }

    private CheckerStore Run()
    {
        while (true)
        {
            _cancellation.ThrowIfCancellationRequested();
            TimeSpan pause = Pause;
            try
            {
                if (Round() is { } follower)
                {
                    return Activate(follower);
                }
            }
            catch (JournalUnreachableException e) when (_hasJoined || !e.IsLasting)
            {
                _journal.Unlock();
                _inContact.Reset();
                _givesWay = _follower is not null;
                Report(StandbyState.Unreachable, e.Message);
                pause = PauseWhileUnreachable;
            }
            catch (Exception e)
                when (e is JournalDamagedException or InputException or InvalidDataException or JournalUnreachableException)
            {
                throw Bar(e);
            }

            _cancellation.WaitHandle.WaitOne(pause);
        }
    }

    /// <summary>Gives the follower once this node has the fence.</summary>
    private Follower? Round()
    {
        _journal.CheckServer();
        HeadRow head = _journal.Refresh();
        _inContact.Start();
        if (head.Halted is { } cause)
        {
            throw new InputException($"The journal is halted: {cause}");
        }

        Follower follower = _follower ??= Join();
        Follow(follower);

        // After an outage the node that was active goes first: it knows best whether the journal has lost anything.
        if ((_givesWay && _inContact.Elapsed < Options.TakeoverAfter / 2) || !_journal.TryLock())
        {
            OustIfSilent(head);
            Report(StandbyState.Following, $"The active node is {head.Node}.");
            return null;
        }

        _journal.Refresh();
        Follow(follower);
        if (_journal.TryTakeOver(follower.Point))
        {
            return follower;
        }

        _journal.Unlock();
        return null;
    }

    private Follower Join()
    {
        Array.ForEach(_witnesses, seen => RecordsAfter(seen, 1));
        Snapshot? snapshot = _node.LoadSnapshot(out _);

        // The shared snapshot is for a node that is new, or has been away for long.
        List<KeptSnapshot> shared = _journal.Snapshots();
        if (shared is [var newest, ..] && newest.Sequence > (snapshot?.Point.Sequence ?? 0))
        {
            snapshot = shared.Select(kept => kept.TryRead(detail => _node.Alerts.Raise(StoreAlert.SnapshotDamaged, detail)))
                .Append(snapshot).MaxBy(candidate => candidate?.Point.Sequence ?? 0);
            _journal.Refresh();
        }

        var follower = new Follower(_own.Settings.Ric.Secret, _own.Track);
        follower.Restore(_journal, snapshot);
        foreach (JournalRecord record in _journal.ReadAfter(follower.Point))
        {
            _cancellation.ThrowIfCancellationRequested();
            follower.Follow(record);
        }

        CheckConfiguration(follower);
        PointFile.Replace(Options.Disk, _node.Folder.Joined, FirstRecord());
        _node.Folder.WriteForm(JournalForm.Postgres);
        _node.Start(_journal, follower.Capture());
        _hasJoined = true;
        return follower;
    }

    private void Follow(Follower follower)
    {
        while (RecordsAfter(follower.Point, 1000) is [_, ..] records)
        {
            _node.Saw(records);
            foreach (JournalRecord record in records)
            {
                if (follower.Follow(record) is ConfigurationEntry)
                {
                    CheckConfiguration(follower);
                    _node.RequestSnapshot(follower.Capture());
                }
            }

            if (_node.IsSnapshotDue(follower.Point.Sequence, follower.Now))
            {
                _node.RequestSnapshot(follower.Capture());
            }
        }
    }

    /// <summary>A node that is up goes along with the active node's track changes, and with nothing else.</summary>
    private void CheckConfiguration(Follower follower)
    {
        List<string> differences = follower.Recorded.DifferencesFrom(Wanted(follower), follower.Track);
        if (differences.Count > 0 && !(Options.Reconfigure && !_hasJoined))
        {
            throw new InputException(
                $"This node has other {string.Join(", ", differences)} than the journal. Give it the same, "
                + "or start it with --reconfigure to put its own in force when it takes over.");
        }
    }

    private CheckerConfiguration Wanted(Follower follower) =>
        _hasJoined && !Options.Reconfigure ? _own with { Track = follower.Track } : _own;

    private void OustIfSilent(HeadRow head)
    {
        (long, long, long, int? Holder) sign = (head.Epoch, head.Beat, head.Last.Sequence, _journal.LockHolder());
        if (sign != _lastSign)
        {
            _lastSign = sign;
            _silence.Restart();
        }
        else if (sign.Holder is { } holder && _silence.Elapsed >= Options.TakeoverAfter)
        {
            _journal.Oust(holder);
            _silence.Restart();
        }
    }

    private CheckerStore Activate(Follower follower)
    {
        CheckerConfiguration configuration = Wanted(follower);
        ConfigurationEntry? change = follower.Adopt(configuration);
        var store = new CheckerStore(_node, _journal, follower, configuration, change);
        _handedOver = true;
        return store;
    }

    /// <summary>A node that has seen more of this journal than is there must keep the others from signing on it too.</summary>
    private JournalRecord[] RecordsAfter(ChainPoint seen, int most)
    {
        try
        {
            return [.. _journal.ReadAfter(seen).Take(most)];
        }
        catch (JournalDamagedException damage) when (PointFile.Read(_node.Folder.Joined) is { } joined)
        {
            if (joined != FirstRecord())
            {
                throw new InputException($"{Options.Folder} belongs to another journal. Use an empty folder to join this one.");
            }

            _journal.Halt($"{StartedEntry.ThisNode} found: {damage.Message}");
            throw;
        }
    }

    private ChainPoint FirstRecord() => _journal.ReadAfter(_journal.Start).First().Point;

    private Exception Bar(Exception cause)
    {
        _journal.StandDown();
        if (!_hasJoined)
        {
            return new InputException($"This node cannot join the journal. {cause.Message}", cause);
        }

        _node.Alerts.Raise(StoreAlert.StandbyBarred, $"This node will not take over. {cause.Message}");
        Report(StandbyState.Barred, cause.Message);
        _cancellation.WaitHandle.WaitOne();
        return new OperationCanceledException(_cancellation);
    }

    private void Report(StandbyState state, string detail)
    {
        var status = new StandbyStatus(state, _follower?.Point.Sequence ?? 0, detail);
        if (status != _status)
        {
            Options.OnStandby?.Invoke(_status = status);
        }
    }
}
