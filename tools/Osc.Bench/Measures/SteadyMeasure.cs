using Microsoft.Win32.SafeHandles;

namespace Osc.Bench;

/// <summary>
/// A fixed rate from the first moment after a restart, each message timed from when it was due, so that a stall counts against
/// every message that it holds up. Afterwards the store, now with a long history, is compared with a copy from before.
/// </summary>
internal static class SteadyMeasure
{
    private const int PerSecond = 2000;

    public static void Run(int trains, int seconds)
    {
        double[] floor = Floor(Math.Max(1, seconds / 10));
        Console.WriteLine($"steady: only appending and flushing, {floor.Length:N0} messages, {floor.Spread()}, "
            + $"{floor.Count(time => time > 100):N0} over 100 ms");
        using var office = new LiveOffice(trains);
        long shortHistory = office.Decided();

        // Or the generator's own collections would be timed.
        GC.Collect();
        GC.Collect();
        office.KillAndCopy(RestartMeasure.ShortHistory);
        double before = office.Restart();

        var host = new HostShare();
        Task<List<string>> shares = HostShare.EachMinuteAsync(seconds);
        (double[] ms, bool[] isPtcea) = Load(office, seconds);
        Figures.Require(office.Decided() >= ms.Length, "the checker lost a message");
        Console.WriteLine($"steady: {ms.Length:N0} messages, {ms.Spread()}, {ms.Count(time => time > 100):N0} over 100 ms; "
            + $"PTCEAs alone {ms.Where((_, i) => isPtcea[i]).ToArray().Spread()}; {office.MostMegabytes:0} MB at most");
        Console.WriteLine($"steady: {office.FlushesOver("0.01"):N0} flushes of the journal took over 10 ms, "
            + $"and {office.FlushesOver("0.1"):N0} over 100 ms; during the load the host took {host}");
        foreach ((int minute, (double[] times, string share)) in ms.Chunk(60 * PerSecond).Zip(shares.Result).Index())
        {
            Console.WriteLine($"steady: minute {minute + 1}, the host took {share}: {times.Spread()}");
        }

        Console.WriteLine($"restart: after a kill under load, {before:0.0} s with {shortHistory:N0} messages of history; "
            + $"{office.Restart():0.0} s with {shortHistory + ms.Length:N0}");
        RestartMeasure.Compare(office);
    }

    private static (double[] Ms, bool[] IsPtcea) Load(LiveOffice office, int seconds)
    {
        double[] ms = new double[seconds * PerSecond];
        bool[] isPtcea = new bool[ms.Length];
        long start = Stopwatch.GetTimestamp();
        Figures.OnThreads(LiveOffice.LinkCount, link =>
        {
            for (int i = link; i < ms.Length; i += LiveOffice.LinkCount)
            {
                (BosMessage message, byte[] bytes) = office.Next(link);
                long due = DueAt(start, i);
                WaitUntil(due);
                (ms[i], isPtcea[i]) =
                    (Stopwatch.GetElapsedTime(due, office[link].Exchange(bytes)).TotalMilliseconds, message is MovementAuthority);
            }
        });
        return (ms, isPtcea);
    }

    /// <summary>
    /// What the machine allows: one loop with no network and no checks, which appends what is due to a file and flushes it.
    /// As on the links, where each message waits for the ACK of the last, a flush serves no more than one message from each.
    /// </summary>
    private static double[] Floor(int seconds)
    {
        const int BytesAMessage = 300;
        using var scratch = new Scratch();
        using SafeFileHandle file = File.OpenHandle(scratch.PathOf("floor"), FileMode.CreateNew, FileAccess.Write);
        double[] ms = new double[seconds * PerSecond];
        byte[] bytes = new byte[ms.Length * BytesAMessage];
        long start = Stopwatch.GetTimestamp();
        for (int done = 0; done < ms.Length;)
        {
            WaitUntil(DueAt(start, done));
            int most = Math.Min(ms.Length, done + LiveOffice.LinkCount);
            int due = Math.Clamp((int)(Stopwatch.GetElapsedTime(start).TotalSeconds * PerSecond) + 1, done + 1, most);
            RandomAccess.Write(file, bytes.AsSpan((done * BytesAMessage)..(due * BytesAMessage)), (long)done * BytesAMessage);
            RandomAccess.FlushToDisk(file);
            for (; done < due; done++)
            {
                ms[done] = Stopwatch.GetElapsedTime(DueAt(start, done)).TotalMilliseconds;
            }
        }

        return ms;
    }

    private static long DueAt(long start, int message) => start + (message * Stopwatch.Frequency / PerSecond);

    private static void WaitUntil(long due)
    {
        while (Stopwatch.GetTimestamp() < due)
        {
            Thread.Sleep(Math.Max(1, (int)Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), due).TotalMilliseconds));
        }
    }
}
