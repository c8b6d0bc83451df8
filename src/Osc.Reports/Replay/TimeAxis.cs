using System.Globalization;

namespace Osc.Reports;

/// <summary>The horizontal axis of a time-distance diagram, in seconds of Unix time. A long log gets a wider one.</summary>
internal sealed record TimeAxis(long First, long Last)
{
    private const double Inset = 24;

    private static readonly long[] Steps = [1, 2, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 86_400];

    public double Width => Math.Clamp((Last - First) / 3600.0 * 160, 1040, 8000);

    /// <summary>The last state of all is drawn up to here, so that it has some width.</summary>
    public double Right => Width - (Inset / 2);

    private double PixelsPerSecond => (Width - (2 * Inset)) / Math.Max(Last - First, 1);

    public double X(long second) => Inset + ((second - First) * PixelsPerSecond);

    public IEnumerable<(double X, string Label)> Ticks()
    {
        long least = (long)Math.Ceiling(72 / PixelsPerSecond);
        long step = Steps.FirstOrDefault(step => step >= least, ((least / Steps[^1]) + 1) * Steps[^1]);
        for (long second = First + ((step - (First % step)) % step); second <= Last; second += step)
        {
            string format = second % 86_400 == 0 ? "d MMM" : step < 60 ? "HH:mm:ss" : "HH:mm";
            yield return (X(second), Clock(second).ToString(format, CultureInfo.InvariantCulture));
        }
    }

    private static DateTimeOffset Clock(long second) =>
        DateTimeOffset.FromUnixTimeSeconds(Math.Min(second, DateTimeOffset.MaxValue.ToUnixTimeSeconds()));
}
