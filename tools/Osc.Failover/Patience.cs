using System.Diagnostics;

namespace Osc.Failover;

public static class Patience
{
    public static TimeSpan Limit { get; } = TimeSpan.FromSeconds(120);

    /// <exception cref="TimeoutException">It did not come about.</exception>
    public static void Until(string what, Func<bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(10))
        {
            if (waited.Elapsed > Limit)
            {
                throw new TimeoutException($"Gave up waiting for {what}.");
            }
        }
    }
}
