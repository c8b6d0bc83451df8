namespace Osc.Bench;

/// <summary>
/// The kernel alone, from the bytes of a message to its decision; and all the processor time that the service spends on one.
/// </summary>
internal static class ScaleMeasure
{
    private const int MessagesInARound = 100_000;

    public static void Run(int trains)
    {
        Report("the kernel", trains, Figures.SideBySide(7, Rounds(trains), Rounds(trains / 100)));
        using var many = new LiveOffice(trains);
        using var few = new LiveOffice(trains / 100);
        Report("the service", trains, Figures.SideBySide(3, () => Serve(many), () => Serve(few)));
        _ = (many.Decided(), few.Decided());
    }

    private static void Report(string what, int trains, (double Many, double Few) cost) => Console.WriteLine(
        $"scale: {what} {cost.Many:0.0} µs a message with {trains:N0} trains; {cost.Few:0.0} µs with {trains / 100:N0}; "
        + $"ratio {cost.Many / cost.Few:0.00}");

    private static double Serve(LiveOffice office)
    {
        TimeSpan before = office.ProcessorTime;
        office.Run(MessagesInARound);
        return (office.ProcessorTime - before).TotalMicroseconds / MessagesInARound;
    }

    private static Func<double> Rounds(int trains)
    {
        var railroad = new Railroad(trains);
        var traffic = new Traffic(railroad);
        var checker = new SafetyChecker(railroad.Track, Profile.Reference, new CheckerSettings());
        double Decide((Input Input, DateTimeOffset At)[] messages) => 1e6 / messages.Length * Figures.Seconds(() =>
        {
            foreach ((Input input, DateTimeOffset at) in messages)
            {
                Figures.Require(checker.Decide(input, at).Verdict != Verdict.Rejected, "the checker rejected a good message");
            }
        });

        _ = Decide([.. traffic.Opening()]);
        return () => Decide([.. traffic.Cycles(MessagesInARound)]);
    }
}
