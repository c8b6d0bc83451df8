using System.Text.Json;

namespace Osc.Bench;

/// <summary>Whole processes, start-up included, on a raw log of a Class I railroad: a tenth of the trains.</summary>
internal static class ReplayMeasure
{
    private const int Cycled = 1_000_000;

    public static void Run(int trains)
    {
        using var scratch = new Scratch();
        var railroad = new Railroad(trains / 10);
        (string track, string log) = (scratch.Write(railroad.Track), scratch.PathOf("log.jsonl"));
        long lines = Write(log, new Traffic(railroad));
        (double ours, double theirs) = Figures.SideBySide(
            3, () => Scratch.Time("osc.dll", "replay", log, "--track", track), () => Scratch.Time("Osc.Bench.dll", "parse", log));
        Console.WriteLine(
            $"replay: {lines:N0} lines at {lines / ours:N0} a second; parsing alone {lines / theirs:N0}; ratio {ours / theirs:0.00}");
    }

    public static void ParseOnly(string path)
    {
        long sum = 0;
        foreach (string line in File.ReadLines(path))
        {
            using var json = JsonDocument.Parse(line);
            sum += json.RootElement.GetProperty("at").GetDateTimeOffset().Second;
            sum += json.RootElement.TryGetProperty("emp", out JsonElement hex)
                ? Convert.FromHexString(hex.GetString()!).Length
                : 0;
        }

        Console.WriteLine(sum);
    }

    private static long Write(string path, Traffic traffic)
    {
        using StreamWriter file = File.CreateText(path);
        var log = new TrafficLogWriter(file);
        foreach ((Input input, DateTimeOffset at) in traffic.Opening().Concat(traffic.Cycles(Cycled)))
        {
            log.Write(at, input);
        }

        return log.Lines;
    }
}
