namespace Osc.Bench;

/// <summary>The kernel alone, from the bytes of a message to its decision.</summary>
internal static class ScaleMeasure
{
    private const int MessagesInARound = 100_000;

    public static void Run(int trains)
    {
        (double many, double few) = Figures.SideBySide(7, Rounds(trains), Rounds(trains / 100));
        Console.WriteLine(
            $"scale: {many:0.0} µs a message with {trains:N0} trains; {few:0.0} µs with {trains / 100:N0}; ratio {many / few:0.00}");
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
