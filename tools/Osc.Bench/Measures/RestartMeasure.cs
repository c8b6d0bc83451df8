namespace Osc.Bench;

/// <summary>
/// What history costs a restart. Each start here is from a snapshot with little after it, since the records to be decided again
/// depend on the moment of the kill, and not on the history.
/// </summary>
internal static class RestartMeasure
{
    public const string ShortHistory = "short-history";

    private const int Rounds = 5;

    /// <summary>Long enough for the service to write the snapshot that follows each start.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(3);

    public static void Compare(LiveOffice office)
    {
        Thread.Sleep(Settling);
        Restart(office, ShortHistory, []);
        (List<double> longMegabytes, List<double> shortMegabytes) = ([], []);
        (double longer, double shorter) = Figures.SideBySide(
            Rounds, () => Restart(office, LiveOffice.OwnData, longMegabytes), () => Restart(office, ShortHistory, shortMegabytes));
        (double more, double less) = (longMegabytes.Percentile(50), shortMegabytes.Percentile(50));
        Console.WriteLine($"restart: from a snapshot, {longer:0.0} s and {more:0} MB with the long history; "
            + $"{shorter:0.0} s and {less:0} MB with the short; ratios {longer / shorter:0.00} and {more / less:0.00}");
    }

    private static double Restart(LiveOffice office, string data, List<double> megabytes)
    {
        double seconds = office.Restart(data);
        megabytes.Add(office.MegabytesInUse);
        Thread.Sleep(Settling);
        return seconds;
    }
}
