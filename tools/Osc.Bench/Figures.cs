namespace Osc.Bench;

/// <summary>Sums up timings.</summary>
internal static class Figures
{
    public static double Percentile(this IEnumerable<double> values, double percent)
    {
        double[] sorted = [.. values.Order()];
        return sorted[Math.Max(0, (int)Math.Ceiling(sorted.Length * percent / 100) - 1)];
    }

    public static string Spread(this IReadOnlyCollection<double> ms) =>
        $"median {ms.Percentile(50):0.00} ms, p99 {ms.Percentile(99):0.00}, p99.9 {ms.Percentile(99.9):0.00}, most {ms.Max():0.0}";

    public static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Runs the two in turn, so that a slow spell of the machine falls on both, and gives the median of each.</summary>
    public static (double First, double Second) SideBySide(int rounds, Func<double> first, Func<double> second)
    {
        (double First, double Second)[] results = [.. Enumerable.Range(0, rounds).Select(_ => (first(), second()))];
        return (results.Select(result => result.First).Percentile(50), results.Select(result => result.Second).Percentile(50));
    }

    /// <summary>A thread each, as blocking senders need. A failure of any is the failure of the run.</summary>
    public static void OnThreads(int count, Action<int> work) => Task.WaitAll(Enumerable.Range(0, count).Select(
        index => Task.Factory.StartNew(
            () => work(index), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

    /// <summary>A figure counts only if the work was right.</summary>
    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidOperationException(otherwise);
        }
    }
}
