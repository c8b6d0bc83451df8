using System.Collections.Concurrent;

namespace Osc.Service;

/// <summary>
/// The one thread that owns the kernel. It decides all that is queued, and leaves the answers to the
/// <see cref="Committer"/>. After any failure it goes on running, and refuses every input.
/// </summary>
[Requirement("DR-40")]
internal sealed class DecisionLoop
{
    /// <summary>The wall clock may be set while the loop waits for a timer.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly CheckerStore _store;
    private readonly Telemetry _telemetry;
    private readonly ILogger _log;
    private readonly ConcurrentQueue<StoreAlert> _alerts;
    private readonly Batch _batch;
    private readonly Committer _committer;
    private readonly Clerk _clerk;
    private readonly RaceHold _hold;
    private readonly CollectionPacer? _pacer;
    private readonly List<Work> _taken = [];
    private volatile string? _latchedBecause;
    private volatile string? _clockFault;
    private bool _heldAreInStore = true;

    public DecisionLoop(CheckerStore store, Destinations destinations, Surroundings surroundings)
    {
        (_store, _telemetry, _alerts) = (store, surroundings.Telemetry, surroundings.Alerts);
        _log = surroundings.Logs.CreateLogger("Osc.Decisions");
        _pacer = surroundings.Pacer;
        Inbox = new Inbox(surroundings.Settings.QueueLength);
        _batch = new Batch(_telemetry, _log);
        _committer = new Committer(store, destinations, _telemetry, _log, Halt);
        _clerk = new Clerk(store, new Router(store, destinations, _batch, surroundings), _batch, surroundings.ClockGuard);
        _hold = new RaceHold(surroundings.Settings.RaceHold, input => Place.Of(input, store.Checker), _clerk.TryDecide);
        (_latchedBecause, _clockFault) = (_clerk.SafeStateCause, _clerk.CheckClock());
    }

    public Inbox Inbox { get; }

    public int HeldCount => _hold.Count;

    /// <summary>Why no input is taken, or null.</summary>
    public string? HaltedBecause =>
        _latchedBecause ?? (_store.Fault is { } fault ? $"the store has failed: {fault}" : _clockFault);

    /// <summary>Only an operator's restart may end this halt, whatever becomes of the store.</summary>
    public bool IsLatched => _latchedBecause is not null;

    /// <summary>For an errand: the time to record.</summary>
    public DateTimeOffset Now => _clerk.Now;

    /// <summary>Ends when the inbox has been closed and all that it held has been answered.</summary>
    public Task Start()
    {
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(() =>
        {
            Run();
            _committer.End();
            ended.SetResult();
        })
        { Name = "decisions", IsBackground = true }.Start();
        return ended.Task;
    }

    public async Task<T> RunErrandAsync<T>(Func<T> action, CancellationToken cancel)
    {
        T result = default!;
        var errand = new Errand(() => result = action());
        await Inbox.AddAsync(errand, cancel);
        await errand.Done;
        return result;
    }

    private void Run()
    {
        bool halted = false;
        while (true)
        {
            Turn();
            string? cause = HaltedBecause;
            if (cause is not null && !halted)
            {
                ServiceLog.Halted(_log, cause);
            }
            else if (cause is null && halted)
            {
                ServiceLog.Resumed(_log);
            }

            if (Inbox.IsFinished && _hold.Count == 0)
            {
                return;
            }

            halted = cause is not null;
            _pacer?.After(_taken.Count);
            _taken.Clear();
            Inbox.Take(_taken, Shortest(_hold.TimeLeft, halted ? LongestWait : Shortest(LongestWait, _clerk.TimeToNextTimer)));
        }
    }

    private static TimeSpan Shortest(TimeSpan a, TimeSpan b) => a < b ? a : b;

    private void Turn()
    {
        try
        {
            _clockFault = _clerk.CheckClock();
            if (HaltedBecause is { } cause)
            {
                RefuseInputs(cause);
            }
            else
            {
                Decide();
                LatchSafeState();
                _committer.Commit(_batch, isUnderLoad: _taken.Count + Inbox.Count > 2);
            }

            foreach (Work work in _taken)
            {
                if (work is Errand errand)
                {
                    _committer.Finish();
                    errand.Run();
                }
            }
        }
        catch (Exception e)
        {
            LatchSafeState();
            string cause = Halt(e);
            _committer.Finish();
            _batch.Refuse(cause);
            _hold.RefuseAll(cause);
            _taken.ForEach(work => work.Refuse(cause));
        }
    }

    private void Decide()
    {
        // What was acknowledged and still held at a stop or a halt comes before anything new.
        if (_heldAreInStore)
        {
            _heldAreInStore = false;
            _taken.InsertRange(0, _store.Held().Select(LinkSubmission.Of));
        }

        while (_alerts.TryDequeue(out StoreAlert? alert))
        {
            _clerk.Announce(alert.ToReport());
        }

        foreach (Work work in _taken)
        {
            if (work is Submission submission && _hold.Offer(submission))
            {
                _telemetry.Held();
                if (submission is LinkSubmission fromLink)
                {
                    _clerk.KeepWhileHeld(fromLink);
                }
            }
        }

        _hold.Review(_clerk.TakeStateChanged());
        _clerk.TickIfDue();
    }

    private void LatchSafeState()
    {
        // Null is never written, since the committer's thread may latch a cause at any moment.
        if (_clerk.SafeStateCause is { } cause)
        {
            _latchedBecause ??= cause;
        }
    }

    private string Halt(Exception e)
    {
        // Anything but the store's own failure may have left the kernel ahead of the journal.
        if (!(e is StoreFailedException && _store.Fault is not null))
        {
            _latchedBecause ??= $"unexpected {e.GetType().Name}: {e.Message}";
        }

        Inbox.Wake();
        return HaltedBecause!;
    }

    private void RefuseInputs(string cause)
    {
        _committer.Finish();
        _hold.RefuseAll(cause);
        _heldAreInStore = true;
        foreach (Submission submission in _taken.OfType<Submission>())
        {
            submission.Refuse(cause);
        }
    }
}
