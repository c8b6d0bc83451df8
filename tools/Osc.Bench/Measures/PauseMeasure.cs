namespace Osc.Bench;

/// <summary>One link sends without pause during work that could hold up the thread that decides.</summary>
internal static class PauseMeasure
{
    public static void Run(int trains)
    {
        using var office = new LiveOffice(trains);
        Report(office, "nothing else happens", () => Thread.Sleep(TimeSpan.FromSeconds(1)));
        Report(office, "the other links reconnect", () => Figures.OnThreads(LiveOffice.LinkCount - 1, other =>
        {
            office.Reconnect(other + 1);
            office[other + 1].Exchange(office.Next(other + 1).Bytes);
        }));
        Report(office, "track data is reloaded", office.ReloadTrack);
        _ = office.Decided();
    }

    private static void Report(LiveOffice office, string what, Action work)
    {
        Task<double> took = Task.Run(() => Figures.Seconds(work));
        double longest = 0;
        do
        {
            longest = Math.Max(longest, Figures.Seconds(() => office[0].Exchange(office.Next(0).Bytes)));
        }
        while (!took.IsCompleted);
        Console.WriteLine($"pauses: the longest wait is {longest * 1000:N0} ms in the {took.Result:0.00} s in which {what}");
    }
}
