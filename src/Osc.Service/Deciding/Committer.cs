using System.Diagnostics;

namespace Osc.Service;

/// <summary>
/// Flushes the journal, and only then releases what waited for it, batch by batch in order. Under load it does so on a thread
/// of its own, so that the next messages are decided while the disk is busy. Only the decision thread calls it.
/// </summary>
/// <param name="failed">Told of a failure, on either thread. It gives the cause with which the batch is refused.</param>
[Requirement("DR-40")]
internal sealed class Committer(
    CheckerStore store, Destinations destinations, Telemetry telemetry, ILogger log, Func<Exception, string> failed)
{
    /// <summary>With this much behind a slow disk, deciding waits, and so do the senders.</summary>
    private const int MostWaiting = 1024;

    private readonly object _gate = new();
    private readonly Batch _waiting = new(telemetry, log);
    private readonly Batch _flushing = new(telemetry, log);
    private readonly Gathering _gathering = new();
    private Thread? _thread;
    private bool _isDue;
    private bool _isBusy;
    private bool _isEnded;
    private long _durable;

    /// <summary>Empties the batch. All that it rests on must have been appended to the journal.</summary>
    /// <param name="isUnderLoad">Otherwise the batch is spared the change of thread, unless an earlier one is under way.</param>
    public void Commit(Batch batch, bool isUnderLoad)
    {
        lock (_gate)
        {
            if (isUnderLoad || _isBusy)
            {
                HandOver(batch);
                return;
            }
        }

        FlushAndRelease(batch);
    }

    /// <summary>Returns once every batch has been released or refused.</summary>
    public void Finish()
    {
        lock (_gate)
        {
            while (_isBusy)
            {
                Monitor.Wait(_gate);
            }
        }
    }

    public void End()
    {
        lock (_gate)
        {
            Finish();
            _isEnded = true;
            Monitor.PulseAll(_gate);
        }
    }

    private void HandOver(Batch batch)
    {
        if (_thread is null)
        {
            _thread = new Thread(Run) { Name = "commits", IsBackground = true };
            _thread.Start();
        }

        while (_waiting.Count >= MostWaiting)
        {
            Monitor.Wait(_gate);
        }

        _waiting.TakeAll(batch);
        _isDue = _isBusy = true;
        Monitor.PulseAll(_gate);
    }

    private void Run()
    {
        while (TakeWaiting())
        {
            int senders = FlushAndRelease(_flushing);
            lock (_gate)
            {
                Gather(senders);
                _isBusy = _isDue;
                Monitor.PulseAll(_gate);
            }
        }
    }

    private int WaitingAnswers()
    {
        lock (_gate)
        {
            return _waiting.Answers;
        }
    }

    private void Gather(int senders)
    {
        long started = Stopwatch.GetTimestamp();
        while (_waiting.Answers < senders && _waiting.Count < MostWaiting
            && _gathering.Patience - Stopwatch.GetElapsedTime(started) is { Ticks: > 0 } left)
        {
            Monitor.Wait(_gate, (int)Math.Ceiling(left.TotalMilliseconds));
        }
    }

    private bool TakeWaiting()
    {
        lock (_gate)
        {
            while (!_isDue && !_isEnded)
            {
                Monitor.Wait(_gate);
            }

            _flushing.TakeAll(_waiting);
            _isDue = false;
            Monitor.PulseAll(_gate);
            return !_isEnded;
        }
    }

    /// <summary>Gives how many senders were waiting when the flush ended, for it or for the next.</summary>
    private int FlushAndRelease(Batch batch)
    {
        try
        {
            long started = Stopwatch.GetTimestamp();
            long durable = store.Flush();
            TimeSpan took = Stopwatch.GetElapsedTime(started);
            int senders = batch.Answers + WaitingAnswers();
            batch.Release(destinations.Links.AsSpan());
            if (durable > _durable)
            {
                _durable = durable;
                _gathering.Flushed(took);
                telemetry.Flushed(took);
            }

            return senders;
        }
        catch (Exception e)
        {
            batch.Refuse(failed(e));
            return 0;
        }
    }
}
