namespace Osc.Service;

/// <summary>
/// Puts inputs to the kernel and writes each decision into the journal, with all that must go out because of it.
/// </summary>
internal sealed class Clerk(CheckerStore store, Router router, Batch batch, ClockGuard clock)
{
    private const string TimerOrigin = "timer";

    private static readonly Tick Tick = new();

    private DateTimeOffset _now = store.Checker.Capture().Counters.Now;
    private (Input Input, SafetyChecker By, Decision Decision)? _latest;
    private bool _stateChanged;

    public DateTimeOffset Now => _now = clock.Read(_now);

    public string? SafeStateCause =>
        store.Checker.SafeStateCause is { } cause ? $"the checker is in its safe state: {cause}" : null;

    public string? CheckClock()
    {
        _ = Now;
        return clock.Fault;
    }

    public TimeSpan TimeToNextTimer => store.Checker.NextTimer - Now;

    /// <summary>Whether anything has been recorded since the last call.</summary>
    public bool TakeStateChanged()
    {
        bool changed = _stateChanged;
        _stateChanged = false;
        return changed;
    }

    /// <inheritdoc cref="Judge"/>
    public bool TryDecide(Submission submission, bool mayWait)
    {
        if (SafeStateCause is { } cause)
        {
            submission.Refuse(cause);
            return true;
        }

        if (submission is Post post && (post.Earlier = EarlierAnswerTo(post)) is not null)
        {
            batch.Answer(post, null);
            return true;
        }

        DateTimeOffset now = Now;
        SafetyChecker checker = store.Checker;
        Decision? decision = mayWait ? checker.DecideUnlessEarly(submission.Input, now) : checker.Decide(submission.Input, now);
        if (decision is null)
        {
            return false;
        }

        // The input that brought on the safe state is recorded, but its sender keeps it unless it has had its ACK.
        bool taken = SafeStateCause is null || submission.HeldAs is not null;
        var arrival = new Arrival(submission.Origin)
        {
            PostKey = taken ? (submission as Post)?.Key : null,
            HeldAs = submission.HeldAs,
        };
        Record(submission.Input, now, decision, arrival,
            repliesTo: taken && submission is LinkSubmission ? submission.Origin : null);
        if (taken)
        {
            batch.Answer(submission, decision);
        }
        else
        {
            submission.Refuse(SafeStateCause!);
        }

        return true;
    }

    /// <summary>
    /// A link has one frame in flight, so a held message is stored and acknowledged at once: it would otherwise block the
    /// very rollup that it waits for.
    /// </summary>
    public void KeepWhileHeld(LinkSubmission submission)
    {
        submission.HeldAs ??= store.Hold((EmpInput)submission.Input, Now, submission.Origin);
        batch.Answer(submission, null);
    }

    [Requirement("OSC-107")]
    public void TickIfDue()
    {
        DateTimeOffset now = Now;
        if (store.Checker.NextTimer <= now)
        {
            Record(Tick, now, store.Checker.Decide(Tick, now), new Arrival(TimerOrigin), repliesTo: null);
        }
    }

    /// <summary>Publishes an event that no decision raised.</summary>
    [Requirement("OSC-83")]
    public void Announce(EventReport report)
    {
        DateTimeOffset now = Now;
        router.Queue(store.Announce(now, router.Route(report, now)));
    }

    private void Record(Input input, DateTimeOffset now, Decision decision, Arrival arrival, string? repliesTo)
    {
        router.Queue(store.Append(input, now, decision, router.Route(input, decision, repliesTo, now), arrival));
        _latest = (input, store.Checker, decision);
        _stateChanged |= decision.Verdict != Verdict.Rejected;
    }

    /// <summary>With no key, only a post that repeats the very last input is certain to mean nothing new.</summary>
    private PostAnswer? EarlierAnswerTo(Post post)
    {
        if (post.Key is null)
        {
            // New track data brings a new checker, and may bring another verdict.
            return _latest is { } latest && latest.Input == post.Input && latest.By == store.Checker
                ? new PostAnswer.Repeated(Documents.Verdict(latest.Decision))
                : null;
        }

        return store.FindPost(post.Key, post.Input) switch
        {
            null => null,
            { SameContent: true } past => new PostAnswer.Repeated(past.Answer),
            _ => new PostAnswer.KeyReused(),
        };
    }
}
