using Osc.Track;

namespace Osc.Gis;

/// <summary>What a track is for, the most important first. A line that says nothing is a running line.</summary>
internal enum TrackUse
{
    Main,
    Running,
    Siding,
    Crossover,
    Spur,
    Yard,
}

/// <summary>One line of the input, with what its attributes say.</summary>
internal sealed class SourceLine(string label, GroundLine line)
{
    public string Label { get; } = label;

    public GroundLine Line { get; } = line;

    /// <summary>The railroad's own name for the track, which binds; or "".</summary>
    public string Track { get; init; } = "";

    /// <summary>A name such as maps give, often the whole route's, which only guides; or "".</summary>
    public string Name { get; init; } = "";

    public TrackUse Use { get; init; } = TrackUse.Running;

    /// <summary>Above zero on a bridge, below in a tunnel.</summary>
    public int Level { get; init; }

    public bool Qmb { get; init; } = true;

    public bool IsRunningLine => Use <= TrackUse.Running;
}

/// <param name="StatesLevels">The file has attributes for bridges, so a line without one is on the ground.</param>
internal sealed record SourceLines(
    IReadOnlyList<SourceLine> Lines, bool StatesLevels, IReadOnlyDictionary<GeoPoint, string> PointTags);
