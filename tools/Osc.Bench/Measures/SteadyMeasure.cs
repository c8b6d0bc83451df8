namespace Osc.Bench;

/// <summary>
/// A fixed rate from the first moment after a restart, each message timed from when it was due, so that a stall counts against
/// every message that it holds up. The restart before it has a short history, and the one after it a long one.
/// </summary>
internal static class SteadyMeasure
{
    private const int PerSecond = 2000;

    public static void Run(int trains, int seconds)
    {
        using var office = new LiveOffice(trains);
        long shortHistory = office.Decided();
        (double Seconds, double Megabytes) before = (office.Restart(), office.MegabytesInUse);

        double[] ms = new double[seconds * PerSecond];
        bool[] isPtcea = new bool[ms.Length];
        long start = Stopwatch.GetTimestamp();
        Figures.OnThreads(LiveOffice.LinkCount, link =>
        {
            for (int i = link; i < ms.Length; i += LiveOffice.LinkCount)
            {
                (BosMessage message, byte[] bytes) = office.Next(link);
                long due = start + (i * Stopwatch.Frequency / PerSecond);
                while (Stopwatch.GetTimestamp() < due)
                {
                    Thread.Sleep(Math.Max(1, (int)Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), due).TotalMilliseconds));
                }

                (ms[i], isPtcea[i]) =
                    (Stopwatch.GetElapsedTime(due, office[link].Exchange(bytes)).TotalMilliseconds, message is MovementAuthority);
            }
        });
        Figures.Require(office.Decided() >= ms.Length, "the checker lost a message");
        Console.WriteLine($"steady: {ms.Length:N0} messages, {ms.Spread()}, {ms.Count(time => time > 100):N0} over 100 ms; "
            + $"PTCEAs alone {ms.Where((_, i) => isPtcea[i]).ToArray().Spread()}; {office.MegabytesInUse:0} MB at the end");
        Console.WriteLine("steady: the slowest seconds, as second: ms: " + string.Join(", ", ms.Chunk(PerSecond)
            .Select((second, i) => (Second: i, Most: second.Max())).OrderByDescending(slow => slow.Most).Take(8)
            .Select(slow => $"{slow.Second}: {slow.Most:0}")));

        (double Seconds, double Megabytes) after = (office.Restart(), office.MegabytesInUse);
        Console.WriteLine(
            $"restart after a kill: {before.Seconds:0.0} s and {before.Megabytes:0} MB with {shortHistory:N0} messages of history; "
            + $"{after.Seconds:0.0} s and {after.Megabytes:0} MB with {shortHistory + ms.Length:N0}; "
            + $"ratios {after.Seconds / before.Seconds:0.00} and {after.Megabytes / before.Megabytes:0.00}");
    }
}
