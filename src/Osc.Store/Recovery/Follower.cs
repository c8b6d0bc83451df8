namespace Osc.Store;

/// <summary>An entry of a store, decided again.</summary>
/// <param name="Checker">As it stands after the entry, until the next is read.</param>
/// <param name="Difference">How the decision differs from the record; null where it does not.</param>
public sealed record ReplayedEntry(
    long Sequence,
    DateTimeOffset At,
    Input Input,
    Decision Decision,
    RecordedOutcome Recorded,
    string? Difference,
    SafetyChecker Checker,
    CheckerConfiguration Configuration);

/// <summary>
/// Decides a journal again, each entry under the configuration that was in force at its time. Recovery, a standby, replay
/// and the audit commands all get their state this way.
/// </summary>
/// <param name="secret">The site secret; null to compare everything but RICs.</param>
/// <param name="knownTrack">Saves building the recorded track data where it is the same.</param>
internal sealed class Follower(ValueList<byte>? secret, TrackDatabase? knownTrack)
{
    private ConfigurationEntry? _recorded;
    private TrackDatabase? _track;
    private CheckerConfiguration? _configuration;
    private CheckerState _state = CheckerState.Empty;
    private SafetyChecker? _checker;
    private bool _hasSecret;

    /// <summary>Where set, the known track data is used in place of the recorded data that has this hash.</summary>
    public Digest? ReplacedTrack { get; init; }

    /// <summary>Where set, entries signed under another secret are compared without their RICs, and this is told.</summary>
    public Action<string>? OnOtherSecret { get; init; }

    public ChainPoint Point { get; private set; }

    /// <summary>The time of the last input.</summary>
    public DateTimeOffset Now { get; private set; }

    public Correspondence Correspondence { get; private set; } = new(CorrespondenceState.Empty);

    public ConfigurationEntry Recorded => _recorded ?? throw Unconfigured();

    public TrackDatabase Track => _track ?? throw Unconfigured();

    public CheckerState State => _checker?.Capture() ?? _state;

    /// <summary>Read only when a decision needs it, so that a former secret is asked for only then.</summary>
    public CheckerConfiguration Configuration => _configuration ??= new(Track, Recorded.ReadProfile(), ReadSettings());

    public SafetyChecker Checker => _checker ??= new(Track, Configuration.Profile, Configuration.Settings, _state);

    public Checkpoint Capture() => new(Point, Recorded, State, Correspondence.Capture());

    /// <summary>Goes from a snapshot, or else from the first record, to the journal's head.</summary>
    public void CatchUp(IJournalReader journal, Snapshot? snapshot)
    {
        Restore(journal, snapshot);
        CatchUp(journal);
    }

    public void CatchUp(IJournalReader journal)
    {
        foreach (JournalRecord record in journal.ReadAfter(Point))
        {
            Follow(record);
        }
    }

    /// <summary>Goes over to another configuration. Gives the entry that must record it, or null where it is the same.</summary>
    /// <exception cref="InputException">The track data would move or remove track that a train holds.</exception>
    public ConfigurationEntry? Adopt(CheckerConfiguration configuration)
    {
        if (Recorded.DifferencesFrom(configuration, Track).Count == 0)
        {
            return null;
        }

        var entry = ConfigurationEntry.Of(DateTimeOffset.UtcNow, configuration);
        Configure(entry);
        return entry;
    }

    public void Restore(IJournalReader journal, Snapshot? snapshot)
    {
        if ((snapshot?.Point.Sequence ?? 0) < journal.Start.Sequence)
        {
            throw new JournalDamagedException(
                journal.Start.Sequence, "has been archived, and no intact snapshot stands in for it");
        }

        if (snapshot is not null)
        {
            TrackDatabase track = TrackOf(snapshot.Configuration);
            CheckerState state = snapshot.ReadState(track);
            Restore(new Checkpoint(snapshot.Point, snapshot.Configuration, state, snapshot.Correspondence), track);
        }
    }

    public void Restore(Checkpoint checkpoint, TrackDatabase track)
    {
        (Point, Correspondence, _state) = (checkpoint.Point, new Correspondence(checkpoint.Correspondence), checkpoint.State);
        (_recorded, _track, _configuration, _checker) = (checkpoint.Configuration, track, null, null);
    }

    /// <summary>The kernel to go on with, under a configuration that is the same as the recorded one.</summary>
    public SafetyChecker CheckerFor(CheckerConfiguration configuration) =>
        _checker ?? new SafetyChecker(Track, configuration.Profile, configuration.Settings, _state);

    /// <summary>Applies a record, and refuses to go on if its decision comes out differently.</summary>
    public Entry Follow(JournalRecord record)
    {
        var entry = Entry.Read(record);
        return Apply(record.Point, entry)?.Difference is { } difference
            ? throw new InputException(
                $"Journal record {record.Sequence} does not come out the same when it is decided again: {difference}.")
            : entry;
    }

    /// <summary>Null for a record that holds no decision.</summary>
    public ReplayedEntry? Apply(ChainPoint point, Entry entry)
    {
        ReplayedEntry? replayed = entry is DecidedEntry decided ? Decide(point.Sequence, decided) : null;
        if (entry is ConfigurationEntry configuration)
        {
            Configure(configuration);
        }

        Correspondence.Apply(point.Sequence, entry);
        Point = point;
        return replayed;
    }

    private void Configure(ConfigurationEntry entry)
    {
        TrackDatabase track = TrackOf(entry);
        CheckerState state = State;
        if (_track is not null && track != _track)
        {
            TrackChange change =
                new SafetyChecker(_track, entry.ReadProfile(), entry.ReadSettings(null), state).ChangeTrack(track);
            state = change.Checker?.Capture()
                ?? throw new InputException(
                    $"The track data cannot take the place of that in force: {string.Join("; ", change.Refusals)}.");
        }

        (_recorded, _track, _state, _configuration, _checker) = (entry, track, state, null, null);
    }

    private ReplayedEntry Decide(long sequence, DecidedEntry entry)
    {
        Input input = entry.Input.Read(sequence);
        Now = entry.At;
        if (entry.Outcome.IsSafeState)
        {
            Decision stopped = PassOverSafeState(entry);
            return new ReplayedEntry(sequence, entry.At, input, stopped, entry.Outcome, null, Checker, Configuration);
        }

        Decision decision = Checker.Decide(input, entry.At);
        string? difference = entry.Outcome.DifferenceFrom(decision, _hasSecret);
        return new ReplayedEntry(sequence, entry.At, input, decision, entry.Outcome, difference, Checker, Configuration);
    }

    /// <summary>The fault may not recur, so such an entry is not decided again. It changed nothing but the event count.</summary>
    private Decision PassOverSafeState(DecidedEntry entry)
    {
        if (entry.Events is [.., var last])
        {
            CheckerState state = State;
            (_state, _checker) = (state with { Counters = state.Counters with { LastEventNumber = last.Number } }, null);
        }

        return new Decision(Verdict.Rejected, new Subject(entry.Input.Kind.Name(), entry.At))
        {
            Reasons = [new Reason(ReasonCode.SafeState, "", "the checker was in its safe state, as recorded", "OSC-107", null)],
        };
    }

    private TrackDatabase TrackOf(ConfigurationEntry entry) =>
        entry.TrackHash == ReplacedTrack && knownTrack is not null ? knownTrack : entry.ReadTrack(_track, knownTrack);

    private CheckerSettings ReadSettings()
    {
        _hasSecret = Recorded.IsMadeWith([]) || (secret is { } given && Recorded.IsMadeWith(given));
        if (!_hasSecret && secret is not null)
        {
            string signed = $"Journal record {Point.Sequence + 1} was decided under the site secret with the fingerprint "
                + Recorded.Fingerprint();
            Action<string> tell = OnOtherSecret ?? throw new InputException(
                $"{signed}, and cannot be decided again without it. Give that secret in the settings. "
                + "To change it, stop the service cleanly first.");
            tell($"{signed}. Until the secret changes, verdicts are compared and RICs are not: replay with that secret too.");
        }

        return Recorded.ReadSettings(_hasSecret ? secret : null);
    }

    private JournalDamagedException Unconfigured() =>
        new(Point.Sequence + 1, "should hold the track data and settings, and does not");
}
