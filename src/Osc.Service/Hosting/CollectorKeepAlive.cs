namespace Osc.Service;

/// <summary>
/// Keeps the runtime's thread for background collections alive, by giving it work. It ends after 20 idle seconds, and a full
/// collection that has to start it again sometimes goes ahead without it, and stops everything for up to a second.
/// </summary>
[Requirement("OSC-102")]
internal sealed class CollectorKeepAlive : IDisposable
{
    /// <summary>Two of these are the longest that the thread is idle.</summary>
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(8);

    private readonly ITimer _timer;
    private int _seen;

    /// <param name="count">How many full collections there have been.</param>
    public CollectorKeepAlive(TimeProvider clock, Func<int> count, Action collect) => _timer = clock.CreateTimer(
        _ =>
        {
            int now = count();
            if (Interlocked.Exchange(ref _seen, now) == now)
            {
                collect();
            }
        },
        null, Period, Period);

    public static CollectorKeepAlive Start() =>
        new(TimeProvider.System, () => GC.CollectionCount(2), () => GC.Collect(2, GCCollectionMode.Forced, blocking: false));

    public void Dispose() => _timer.Dispose();
}
