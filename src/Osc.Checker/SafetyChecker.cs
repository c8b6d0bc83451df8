namespace Osc.Checker;

/// <summary>
/// The vital kernel: one input and its time go in, and one decision comes out. It has no clock, I/O, threads or
/// randomness, so the same inputs give the same bytes. One thread at a time may use it.
/// </summary>
[Requirement("OSC-108")]
public sealed class SafetyChecker
{
    // The faults that a message on another link, a moment behind, could cure.
    private static readonly ValueList<ReasonCode> Curable =
    [
        ReasonCode.UnknownTrain, ReasonCode.NoRequest, ReasonCode.OutsideRequest, ReasonCode.Direction, ReasonCode.Kind,
        ReasonCode.Overlap, ReasonCode.ProtectedTrack, ReasonCode.OccupiedTrack, ReasonCode.BulletinUnconfirmed,
        ReasonCode.AuthorityType,
        ReasonCode.RestrictedSpeed, ReasonCode.Condition, ReasonCode.Mismatch,
    ];

    private readonly Ledger _ledger;
    private readonly RicSigner _signer;
    private readonly SelfTest _selfTest;

    /// <param name="state">Where to go on from. It must have been captured or read under this track data.</param>
    /// <exception cref="ArgumentException">The settings are wrong.</exception>
    public SafetyChecker(TrackDatabase track, Profile profile, CheckerSettings settings, CheckerState? state = null)
    {
        if (settings.Validate() is { IsEmpty: false } errors)
        {
            throw new ArgumentException($"The settings are wrong: {errors}", nameof(settings));
        }

        (Track, Profile, Settings) = (track, profile, settings);
        _ledger = new Ledger(track, settings, state ?? CheckerState.Empty);
        _signer = new RicSigner(settings.Ric);
        _selfTest = new SelfTest(track, _ledger, _signer, settings.SelfTestInterval);
        try
        {
            _selfTest.AtStartUp();
        }
        catch (Exception e)
        {
            SafeStateCause = CauseOf(e);
        }
    }

    public TrackDatabase Track { get; }

    public Profile Profile { get; }

    public CheckerSettings Settings { get; }

    /// <summary>Why nothing more is signed, or null. Only a new checker clears it.</summary>
    public string? SafeStateCause { get; private set; }

    /// <summary>When a <see cref="Tick"/> is next needed if no other input comes. It may be in the past.</summary>
    public DateTimeOffset NextTimer =>
        SafeStateCause is null ? Timers.Earliest(Timers.Next(_ledger), _selfTest.Due)!.Value : DateTimeOffset.MaxValue;

    /// <summary>Derives, on any thread, the tables that the first checker on this track would have to derive.</summary>
    public static void Prepare(TrackDatabase track) => ConflictFinder.TablesOf(track);

    /// <summary>Fires the timers that are due, and then judges the input.</summary>
    public Decision Decide(Input input, DateTimeOffset now) => Decide(input, now, mayWait: false)!;

    /// <summary>
    /// As <see cref="Decide(Input, DateTimeOffset)"/>, but gives null and changes nothing where the input would be rejected only
    /// for want of a message that may still be on its way. A timer that is due is fired only where there is a decision.
    /// </summary>
    public Decision? DecideUnlessEarly(Input input, DateTimeOffset now) => Decide(input, now, mayWait: true);

    public CheckerState Capture() => _ledger.Capture();

    /// <summary>The live train of an ID, or null.</summary>
    public Train? FindTrain(string id) => _ledger.FindLive(id);

    /// <summary>The live train that a locomotive has selected, or null.</summary>
    public Train? FindTrain(Locomotive locomotive) => _ledger.FindLive(locomotive);

    /// <summary>The live trains from whose locomotives every message is wanted, in order of activation.</summary>
    public ValueList<Train> SubscribedToAll() => [.. _ledger.SubscribedToAll()];

    /// <summary>
    /// A checker that goes on from this one's state under new track data, or the reasons why there can be none.
    /// </summary>
    public TrackChange ChangeTrack(TrackDatabase track) => TrackChange.Try(this, track);

    /// <summary>Whether a message that was approved earlier, and not delivered, may still be sent.</summary>
    public bool IsCurrent(Release release) => Redelivery.IsCurrent(release, Profile, _ledger.FindLive, _ledger.Bulletins.Find);

    private static string CauseOf(Exception e) =>
        e is SelfCheckException ? e.Message : $"unexpected {e.GetType().Name}: {e.Message}";

    // A locomotive can be ahead of its train's activation, but its true answer cannot be ahead of the checker's approval.
    private static bool IsEarly(Case c) => c.Reasons.All(
        reason => c.Context.Received?.Message is LocomotiveMessage
            ? reason.Code == ReasonCode.UnknownTrain
            : Curable.Contains(reason.Code));

    [Requirement("OSC-107", "safe-state")]
    private Decision? Decide(Input input, DateTimeOffset now, bool mayWait)
    {
        Counters before = _ledger.Counters;
        var context = new Context(Track, Settings, _ledger, now > before.Now ? now : before.Now);
        if (SafeStateCause is null)
        {
            try
            {
                return Judge(input, context, mayWait);
            }
            catch (Exception e)
            {
                SafeStateCause = CauseOf(e);
            }
        }

        // Events of timers that fired just before the failure were never given out, so their numbers are used again.
        var changes = new Changes(context) { Counters = before };
        var reason =
            new Reason(ReasonCode.SafeState, "", $"the checker is in its safe state: {SafeStateCause}", "OSC-107", "safe-state");
        return Reject(changes, EventId.SafeState, Arrival.SubjectOf(input, context.Now), [reason]);
    }

    private Decision? Judge(Input input, Context context, bool mayWait)
    {
        _selfTest.Step(context.Now);
        Arrival arrival = Arrival.Of(input, Profile, context);
        if (mayWait && Timers.Next(_ledger) <= context.Now && arrival.Open(context) is { } trial
            && Case.Passed.Check(trial) is null && IsEarly(trial))
        {
            return null;
        }

        List<Changes> timers = Timers.FireAll(context);
        Decision? decision = Judge(arrival, context, mayWait && timers.Count == 0);
        for (int i = timers.Count - 1; i >= 0; i--)
        {
            decision = timers[i].Before(decision!);
        }

        return decision;
    }

    private Decision? Judge(Arrival arrival, Context context, bool mayWait)
    {
        if (arrival.Unreadable is { } unreadable)
        {
            return Reject(new Changes(context), EventId.UnreadableMessage, arrival.Subject, [unreadable]);
        }

        if (arrival.Open(context) is not { } c)
        {
            return Conclude(new Changes(context), new Decision(Verdict.Accepted, arrival.Subject));
        }

        Subject subject = c.Describe(arrival.Subject with { Train = c.Train?.Id });
        if (Case.Passed.Check(c) is { } passed)
        {
            return Carry(passed, subject);
        }

        return mayWait && IsEarly(c)
            ? null
            : Reject(new Changes(context), c.Event, subject, c.Reasons) with { Decoded = c.Context.Received?.Message };
    }

    private Decision Carry(Case.Passed passed, Subject subject)
    {
        Case c = passed.Case;
        BosMessage? message = c.Context.Received?.Message;
        var changes = new Changes(c.Context, c.Train) { Release = message is OfficeMessage ? _signer.Release(passed) : null };
        c.Apply(changes);
        AnswerWatch.Note(c.Context, changes);
        Verdict verdict = changes.Release is null ? Verdict.Accepted : Verdict.Approved;
        return Conclude(changes, new Decision(verdict, subject) { Release = changes.Release, Decoded = message });
    }

    /// <summary>A rejection changes nothing but the count of events.</summary>
    [Requirement("DR-1")]
    private static Decision Reject(Changes changes, EventId id, Subject subject, ValueList<Reason> reasons)
    {
        changes.Raise(id, subject, reasons);
        return Conclude(changes, new Decision(Verdict.Rejected, subject) { Reasons = reasons });
    }

    private static Decision Conclude(Changes changes, Decision decision)
    {
        changes.Commit();
        return changes.Before(decision);
    }
}
