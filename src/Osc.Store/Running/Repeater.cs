namespace Osc.Store;

/// <summary>Does one job again and again, on a thread of its own so that a busy thread pool cannot delay it.</summary>
internal sealed class Repeater : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Thread _thread;
    private bool _stopped;

    public Repeater(string name, TimeSpan pause, Action<CancellationToken> job)
    {
        _thread = new Thread(() =>
        {
            while (!_stop.Token.WaitHandle.WaitOne(pause))
            {
                job(_stop.Token);
            }
        })
        {
            Name = name,
            IsBackground = true,
        };
        _thread.Start();
    }

    /// <summary>Waits for the round that is under way.</summary>
    public void Dispose()
    {
        if (!Interlocked.Exchange(ref _stopped, true))
        {
            _stop.Cancel();
            _thread.Join();
            _stop.Dispose();
        }
    }
}
