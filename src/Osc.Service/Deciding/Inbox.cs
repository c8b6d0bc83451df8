using System.Diagnostics.CodeAnalysis;

namespace Osc.Service;

/// <summary>The bounded queue before the decision thread. When it is full, senders wait: nothing is dropped.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The semaphore has no wait handle, and late senders still use it.")]
internal sealed class Inbox(int capacity)
{
    /// <summary>Bounds how long the first message of a batch waits for the last.</summary>
    private const int MaxBatch = 256;

    private readonly SemaphoreSlim _room = new(capacity);
    private readonly Queue<Work> _queue = new();
    private string? _closedBecause;
    private bool _woken;

    public int Count => capacity - _room.CurrentCount;

    /// <summary>Closed, and with nothing left in it.</summary>
    public bool IsFinished
    {
        get
        {
            lock (_queue)
            {
                return _closedBecause is not null && _queue.Count == 0;
            }
        }
    }

    public async Task AddAsync(Work work, CancellationToken cancel)
    {
        await _room.WaitAsync(cancel);
        lock (_queue)
        {
            if (_closedBecause is null)
            {
                _queue.Enqueue(work);
                Monitor.Pulse(_queue);
                return;
            }
        }

        _room.Release();
        work.Refuse(_closedBecause);
    }

    /// <summary>
    /// Moves what is queued into <paramref name="batch"/>. If there is nothing it waits, but no longer than given.
    /// </summary>
    public void Take(List<Work> batch, TimeSpan wait)
    {
        lock (_queue)
        {
            if (_queue.Count == 0 && !_woken)
            {
                Monitor.Wait(_queue, (int)Math.Ceiling(Math.Max(wait.TotalMilliseconds, 0)));
            }

            _woken = false;
            while (batch.Count < MaxBatch && _queue.TryDequeue(out Work? work))
            {
                batch.Add(work);
            }
        }

        if (batch.Count > 0)
        {
            _room.Release(batch.Count);
        }
    }

    public void Wake()
    {
        lock (_queue)
        {
            _woken = true;
            Monitor.Pulse(_queue);
        }
    }

    /// <summary>Refuses all further work. What is queued stays.</summary>
    public void Close(string cause)
    {
        lock (_queue)
        {
            _closedBecause ??= cause;
            Wake();
        }
    }
}
