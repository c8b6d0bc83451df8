using Osc.Files;
using Osc.Track;

namespace Osc.Gis;

/// <summary>Phrases that the track commands share.</summary>
public static class Wording
{
    public static string Contents(SubdivisionData subdivision) => string.Join(", ",
        $"{subdivision.Blocks.Sum(block => (double)block.Length.Feet) / Earth.FeetPerMile:N1} track-miles",
        Spelling.Count(subdivision.Blocks.DistinctBy(block => block.Track, StringComparer.OrdinalIgnoreCase).Count(), "track"),
        Spelling.Count(subdivision.Blocks.Count, "block"),
        Spelling.Count(subdivision.Switches.Count, "switch"),
        Spelling.Count(subdivision.Diamonds.Count, "diamond"),
        Spelling.Count(subdivision.GradeSeparations.Count, "grade separation"));
}
