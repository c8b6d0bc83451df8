using System.Globalization;

namespace Osc.Bench;

/// <summary>One message at a time. Each PTCEA goes to the checker, and then the same bytes go to the echo.</summary>
internal static class LatencyMeasure
{
    private const int Discarded = 1000;
    private const int Timed = 5000;

    public static void Run(int trains)
    {
        using var office = new LiveOffice(trains);
        using var scratch = new Scratch();
        using Process server = Scratch.Start("Osc.Bench.dll", "echo", scratch.PathOf("echo"));
        using var echo = BlockingLink.To(int.Parse(server.StandardOutput.ReadLine()!, CultureInfo.InvariantCulture));
        var times = new List<(double Checker, double Echo)>();
        while (times.Count < Discarded + Timed)
        {
            (byte[] bytes, double took) = NextPtcea(office);
            times.Add((took, Time(echo, bytes)));
        }

        _ = office.Decided();
        double[] ours = [.. times.Skip(Discarded).Select(time => time.Checker)];
        double[] theirs = [.. times.Skip(Discarded).Select(time => time.Echo)];
        Console.WriteLine(
            $"latency: checker {ours.Spread()}; echo {theirs.Spread()}; p99 ratio {ours.Percentile(99) / theirs.Percentile(99):0.00}");
    }

    /// <summary>Two services, one on each kind of journal, take a PTCEA in turn.</summary>
    public static void RunJournals(int trains, string connection)
    {
        using var embedded = new LiveOffice(trains);
        using var shared = new LiveOffice(trains, connection);
        (double Embedded, double Shared)[] times =
            [.. Enumerable.Range(0, Discarded + Timed).Select(_ => (NextPtcea(embedded).Took, NextPtcea(shared).Took))
                .Skip(Discarded)];
        _ = (embedded.Decided(), shared.Decided());
        Console.WriteLine($"journals: embedded {times.Select(time => time.Embedded).ToArray().Spread()}; "
            + $"PostgreSQL {times.Select(time => time.Shared).ToArray().Spread()}");
    }

    private static (byte[] Bytes, double Took) NextPtcea(LiveOffice office)
    {
        while (true)
        {
            (BosMessage message, byte[] bytes) = office.Next(0);
            double took = Time(office[0], bytes);
            if (message is MovementAuthority)
            {
                return (bytes, took);
            }
        }
    }

    private static double Time(BlockingLink link, byte[] bytes)
    {
        long start = Stopwatch.GetTimestamp();
        return Stopwatch.GetElapsedTime(start, link.Exchange(bytes)).TotalMilliseconds;
    }
}
