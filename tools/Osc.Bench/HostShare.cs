using System.Globalization;

namespace Osc.Bench;

/// <summary>The share of a virtual machine's time that its host takes, which Linux counts as steal time.</summary>
internal sealed class HostShare
{
    private const string Source = "/proc/stat";
    private const int StealColumn = 7;

    private readonly long[] _start = Read();

    public static async Task<List<string>> EachMinuteAsync(int seconds)
    {
        var shares = new List<string>();
        for (int left = seconds; left > 0; left -= 60)
        {
            var share = new HostShare();
            await Task.Delay(TimeSpan.FromSeconds(Math.Min(left, 60)));
            shares.Add($"{share}");
        }

        return shares;
    }

    /// <summary>Since this was made.</summary>
    public override string ToString()
    {
        long[] spent = [.. Read().Zip(_start, (now, then) => now - then)];
        return spent.Sum() == 0 ? "an unknown share" : $"{100.0 * spent[StealColumn] / spent.Sum():0}%";
    }

    private static long[] Read() => File.Exists(Source)
        ? [.. File.ReadLines(Source).First().Split(' ', StringSplitOptions.RemoveEmptyEntries).Skip(1).Take(StealColumn + 1)
            .Select(ticks => long.Parse(ticks, CultureInfo.InvariantCulture))]
        : [];
}
