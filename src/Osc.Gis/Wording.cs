using Osc.Track;

namespace Osc.Gis;

/// <summary>Phrases that the track commands share.</summary>
public static class Wording
{
    public static string Count(int count, string noun) =>
        $"{count:N0} {noun}{(count == 1 ? "" : noun.EndsWith("ch", StringComparison.Ordinal) ? "es" : "s")}";

    public static string Contents(SubdivisionData subdivision) => string.Join(", ",
        $"{subdivision.Blocks.Sum(block => (double)block.Length.Feet) / Earth.FeetPerMile:N1} track-miles",
        Count(subdivision.Blocks.DistinctBy(block => block.Track, StringComparer.OrdinalIgnoreCase).Count(), "track"),
        Count(subdivision.Blocks.Count, "block"),
        Count(subdivision.Switches.Count, "switch"),
        Count(subdivision.Diamonds.Count, "diamond"),
        Count(subdivision.GradeSeparations.Count, "grade separation"));
}
