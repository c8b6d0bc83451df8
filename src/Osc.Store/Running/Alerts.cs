using System.Collections.Concurrent;

namespace Osc.Store;

/// <summary>Passes alerts on at once, and keeps them until they can be journalled as events.</summary>
[Requirement("OSC-83")]
internal sealed class Alerts(Action<StoreAlert>? listener)
{
    private const int MostKept = 1000;

    private readonly ConcurrentQueue<StoreAlert> _unrecorded = new();
    private long _count;

    public long Count => Interlocked.Read(ref _count);

    public void Raise(string code, string detail)
    {
        var alert = new StoreAlert(DateTimeOffset.UtcNow, code, detail);
        Interlocked.Increment(ref _count);
        if (_unrecorded.Count < MostKept)
        {
            _unrecorded.Enqueue(alert);
        }

        listener?.Invoke(alert);
    }

    public StoreAlert? TakeUnrecorded() => _unrecorded.TryDequeue(out StoreAlert? alert) ? alert : null;
}
