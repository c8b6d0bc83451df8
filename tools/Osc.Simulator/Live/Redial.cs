using System.Diagnostics;
using Osc.Files;

namespace Osc.Simulator;

/// <summary>Tries addresses in turn until one serves, as across a restart or a failover.</summary>
internal sealed class Redial<T>(IReadOnlyList<T> addresses, TimeSpan patience, CancellationToken stop)
{
    private int _present;

    /// <exception cref="InputException">No address served within the patience.</exception>
    public TResult Until<TResult>(Func<T, TResult> attempt)
    {
        long began = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return attempt(addresses[_present]);
            }
            catch (Exception e) when (e is IOException or HttpRequestException or TaskCanceledException)
            {
                if (Stopwatch.GetElapsedTime(began) > patience)
                {
                    throw new InputException(
                        $"no checker has answered for {patience.TotalSeconds} s; the last try: {e.Message}", e);
                }

                _present = (_present + 1) % addresses.Count;
                stop.WaitHandle.WaitOne(TimeSpan.FromMilliseconds(100));
                stop.ThrowIfCancellationRequested();
            }
        }
    }
}
