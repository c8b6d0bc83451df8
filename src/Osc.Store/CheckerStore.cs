namespace Osc.Store;

/// <summary>
/// A checker that forgets nothing. One thread decides, and appends each decision before it makes the next; any thread may
/// flush, mark deliveries and query. Nothing may be sent or acknowledged until <see cref="Flush"/> has covered it.
/// </summary>
[Requirement("DR-40")]
[Requirement("OSC-85")]
public sealed class CheckerStore : IDisposable
{
    private readonly Node _node;
    private readonly IJournal _journal;
    private readonly JournalWriter _writer;
    private ConfigurationEntry _recorded;
    private bool _disposed;

    /// <param name="follower">Has reached the journal's head, and has adopted the configuration.</param>
    /// <param name="change">Records that configuration, where it is not the last in the journal.</param>
    internal CheckerStore(
        Node node, IJournal journal, Follower follower, CheckerConfiguration configuration, ConfigurationEntry? change)
    {
        (_node, _journal, _recorded, Configuration) =
            (node, journal, follower.Recorded, configuration with { Track = follower.Track });
        Checker = follower.CheckerFor(configuration);
        _writer = new JournalWriter(journal, node, follower.Correspondence);
        if (change is not null)
        {
            _writer.Append(change);
        }

        _writer.Append(StartedEntry.Now());
        if (journal is PostgresJournal shared)
        {
            shared.OnLost(fault => _writer.Fail(fault));
            node.OnSnapshot = new SharedSnapshots(shared, isDue: change is not null, follower.Recorded).Offer;
        }

        node.OnDamagedState = fault => _writer.Fail(fault);
        node.Start(journal, Capture());
        node.OnUpkeep = _writer.FlushIfIdle;
        try
        {
            _writer.Flush();
        }
        catch (StoreFailedException) when (CanReopen)
        {
            // The store comes back failed, and is reopened as after any other loss of the database.
        }
    }

    /// <summary>A track change replaces it.</summary>
    public SafetyChecker Checker { get; private set; }

    public CheckerConfiguration Configuration { get; private set; }

    /// <summary>The last record that is flushed.</summary>
    public long Durable => _writer.Durable;

    /// <summary>Why the store takes no more records; null while it does.</summary>
    public string? Fault => _writer.Fault;

    public CancellationToken Failed => _writer.Failed;

    /// <summary>True for a shared journal, where a failure makes this node a standby.</summary>
    public bool CanReopen => _journal is PostgresJournal;

    public StoreHealth Health => _writer.Read((mail, last) =>
        new StoreHealth(last.Sequence, Durable, _node.Copy.Copied, _node.Saved, mail.Waiting.Count, _node.Alerts.Count));

    /// <summary>
    /// Starts, on other threads, the work on track data that <see cref="Open"/> would do. A failure is met again there.
    /// </summary>
    public static void Prepare(TrackDatabase track) => _ = Task.Run(() =>
    {
        ConfigurationEntry.HashOf(track);
        SafetyChecker.Prepare(track);
    });

    /// <summary>Does, on any thread, the part of <see cref="ChangeTrack"/> that decisions need not wait for.</summary>
    public static void PrepareChange(TrackDatabase track)
    {
        ConfigurationEntry.HashOf(track);
        ConfigurationEntry.FilesOf(track);
        SafetyChecker.Prepare(track);
    }

    /// <summary>Creates or recovers a store. With a shared journal it returns only once this node is the active one.</summary>
    /// <exception cref="InputException">The store is missing, in use or damaged, or does not fit the configuration.</exception>
    public static CheckerStore Open(
        StoreOptions options, CheckerConfiguration configuration, CancellationToken cancellation = default)
    {
        // Settings that the kernel refuses must not leave a new store behind.
        if (configuration.Settings.Validate() is { IsEmpty: false } errors)
        {
            throw new InputException($"The settings cannot be used: {errors}.");
        }

        try
        {
            return options.Journal is null
                ? EmbeddedStart.Open(options, configuration)
                : Standby.Run(options, configuration, hasJoined: false, cancellation);
        }
        catch (Exception e) when (e is JournalDamagedException or InvalidDataException)
        {
            throw new InputException($"The store in {options.Folder} cannot be opened. {e.Message}", e);
        }
    }

    /// <summary>
    /// Closes this store and follows the shared journal until this node is active again. That settles a commit of unknown
    /// outcome: if it took effect, its outputs are undelivered in the new store.
    /// </summary>
    public CheckerStore Reopen(CancellationToken cancellation = default)
    {
        if (!CanReopen)
        {
            throw new InvalidOperationException("An embedded store that has failed needs an operator.");
        }

        Dispose();
        return Standby.Run(
            _node.Options with { Create = false, Reconfigure = false }, Configuration, hasJoined: true, cancellation);
    }

    /// <summary>Records the decision that <see cref="Checker"/> has just made. It does no I/O.</summary>
    /// <exception cref="StoreFailedException">The store has failed.</exception>
    public Appended Append(Input input, DateTimeOffset now, Decision decision, ReadOnlySpan<Output> outputs, Arrival arrival)
    {
        Appended place = _writer.Append(
            (input, now, decision, Outputs: outputs.ToArray(), arrival),
            static (place, it) => DecidedEntry.Of(place, it.input, it.now, it.decision, it.Outputs, it.arrival));
        if (_node.IsSnapshotDue(place.Sequence, now) && Checker.SafeStateCause is null)
        {
            _node.RequestSnapshot(Capture());
        }

        return place;
    }

    /// <summary>Records a message that is to be decided a little later, so that it can be acknowledged now.</summary>
    public long Hold(EmpInput input, DateTimeOffset now, string origin) =>
        _writer.Append(new HeldEntry(now, origin, input.Bytes)).Sequence;

    /// <summary>Records outputs that come of no input.</summary>
    public Appended Announce(DateTimeOffset now, ReadOnlySpan<Output> outputs) => _writer.Append(
        (now, Outputs: outputs.ToArray()), static (place, it) => new AnnouncedEntry(it.now, place.FirstOutput, it.Outputs));

    /// <summary>Makes all that has been appended durable, as one group, and gives the last record's number.</summary>
    /// <exception cref="StoreFailedException">It may or may not be durable, and must not be sent.</exception>
    public long Flush() => _writer.Flush();

    /// <summary>A mark that a crash loses only makes the output be sent again.</summary>
    public void MarkDelivered(long outputId) => _writer.MarkDelivered(outputId);

    public PastPost? FindPost(string postKey, Input input) => _writer.Read((mail, _) => mail.FindPost(postKey, input));

    /// <summary>The held messages that were never decided, oldest first.</summary>
    public IReadOnlyList<HeldMessage> Held() => _writer.Read((mail, _) => mail.Held.OrderBy(held => held.Sequence).ToList());

    /// <summary>The durable outputs that still wait, oldest first, less those superseded. For the deciding thread only.</summary>
    public IReadOnlyList<PendingOutput> Undelivered()
    {
        var pending = new List<PendingOutput>();
        List<WaitingOutput> waiting = _writer.Read((mail, _) => mail.Waiting.Where(item => item.Sequence <= Durable).ToList());
        foreach ((long id, _, DateTimeOffset at, Output output) in waiting.OrderBy(item => item.Id))
        {
            if (output.SignedFor is not null && Checker.SafeStateCause is not null)
            {
                // Whether it still stands is for a sound kernel to say, after the restart.
                continue;
            }

            if (output.SignedFor is { } signed && !Checker.IsCurrent(new Release(signed.To, output.Body, signed.Ric)))
            {
                MarkDelivered(id);
                continue;
            }

            pending.Add(new PendingOutput(id, output.Channel, output.Body, at, output.SignedFor is not null));
        }

        return pending;
    }

    /// <summary>
    /// Puts other track data in force and records it, or gives the reasons why not. For the deciding thread only.
    /// </summary>
    public IReadOnlyList<string> ChangeTrack(TrackDatabase track, DateTimeOffset now)
    {
        if (Checker.SafeStateCause is { } cause)
        {
            return [$"the checker is in its safe state: {cause}"];
        }

        if (ConfigurationEntry.HashOf(track) == ConfigurationEntry.HashOf(Configuration.Track))
        {
            return [];
        }

        TrackChange change = Checker.ChangeTrack(track);
        if (change.Checker is null)
        {
            return [.. change.Refusals];
        }

        CheckerConfiguration configuration = Configuration with { Track = track };
        var entry = ConfigurationEntry.Of(now, configuration);
        _writer.Append(entry);
        (_recorded, Configuration, Checker) = (entry, configuration, change.Checker);
        _node.RequestSnapshot(Capture());
        Flush();
        return [];
    }

    /// <summary>Durable items after a cursor; 0 is the start.</summary>
    public FeedPage ReadFeed(string feed, long after, int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(after);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        return _writer.Feeds.Read(
            feed, after, limit, () => Query(records => (records.Feed(feed, after, limit), records.OutputsFrom)));
    }

    /// <summary>Ends once the feed has an item after the cursor.</summary>
    public async Task WaitForFeedAsync(string feed, long after, CancellationToken cancellation)
    {
        for (Task grown = _writer.Feeds.Grown; ReadFeed(feed, after, 1) is { Items.Count: 0 } page; grown = _writer.Feeds.Grown)
        {
            if (page.Next == after)
            {
                await grown.WaitAsync(cancellation).ConfigureAwait(false);
            }

            after = page.Next;
        }
    }

    [Requirement("OSC-14")]
    public IReadOnlyList<StoredEvent> Events(EventQuery query) => Query(records => records.Events(query));

    /// <summary>What has left the active lists, newest first: of one train, or of all.</summary>
    public IReadOnlyList<ArchivedRecord> Archived(string? train, int limit) => Query(records => records.Archived(train, limit));

    /// <summary>Flushes, takes a snapshot and closes. The deciding thread must have stopped.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _disposed, true))
        {
            return;
        }

        _node.StopUpkeep();
        try
        {
            Flush();
            _writer.Dispose();
            (_journal as PostgresJournal)?.StandDown();
            _node.RequestSnapshot(ClosingCheckpoint());
        }
        catch (StoreFailedException)
        {
            // The next start recovers as after a crash.
        }
        catch (Exception e) when (e is IOException or InputException or InvalidDataException)
        {
            _node.Alerts.Raise(StoreAlert.SnapshotFailed, e.Message);
        }
        finally
        {
            (_journal as PostgresJournal)?.StandDown();
            _node.Dispose();
        }
    }

    private T Query<T>(Func<CopiedRecords, T> query) => _node.Copy.Query(_journal, query);

    private Checkpoint Capture()
    {
        CheckerState state = Checker.Capture();
        return _writer.Read((mail, last) => new Checkpoint(last, _recorded, state, mail.Capture()));
    }

    /// <summary>
    /// From the journal, not from the kernel, which may be in its safe state or hold a decision never appended.
    /// </summary>
    private Checkpoint ClosingCheckpoint()
    {
        var follower = new Follower(Configuration.Settings.Ric.Secret, Configuration.Track);
        follower.Restore(_node.Latest, Configuration.Track);
        follower.CatchUp(_journal);
        return follower.Capture();
    }
}
