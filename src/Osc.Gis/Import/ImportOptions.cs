using Osc.Files;
using Osc.Track;

namespace Osc.Gis;

/// <summary>What to make of lines that cross with no shared vertex, where no attribute puts them on different levels.</summary>
public enum UnmarkedCrossings
{
    /// <summary>Diamonds, unless the file marks no bridges and draws its diamonds with a shared vertex.</summary>
    Auto,
    Diamond,
    Bridge,
}

/// <summary>Keeps only the features whose attribute has this value.</summary>
public sealed record AttributeFilter(string Field, string Value)
{
    public static AttributeFilter Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } field, string value]
            ? new AttributeFilter(field, value)
            : throw new InputException($"the filter \"{Spelling.Shorten(text)}\" is not of the form FIELD=VALUE");
}

/// <summary>Which attributes hold what. Where one is null, the usual names are looked for.</summary>
public sealed record FieldNames
{
    public string? Track { get; init; }

    public string? Name { get; init; }

    public string? Use { get; init; }

    public string? Bridge { get; init; }

    public string? Tunnel { get; init; }

    public string? Layer { get; init; }

    public string? Qmb { get; init; }

    public string? Milepost { get; init; }

    public string? Longitude { get; init; }

    public string? Latitude { get; init; }
}

/// <param name="Lines">The path of the file of lines.</param>
public sealed record ImportOptions(string Lines, string Scac, int Subdivision)
{
    /// <summary>Under half the spacing of two tracks, so that a line's end cannot be drawn to the wrong one.</summary>
    public const double DefaultSnapFt = 6;

    public const double DefaultPostDistanceFt = 250;

    public const double DefaultTrackCentersFt = 13;

    public string? Mileposts { get; init; }

    /// <summary>The subdivision's name; by default that of its main line.</summary>
    public string? Name { get; init; }

    public FieldNames Fields { get; init; } = new();

    public IReadOnlyList<AttributeFilter> LineFilters { get; init; } = [];

    public IReadOnlyList<AttributeFilter> MilepostFilters { get; init; } = [];

    /// <summary>A loose end this near another line is joined to it.</summary>
    public double SnapFt { get; init; } = DefaultSnapFt;

    /// <summary>A post further than this from the track is left out.</summary>
    public double PostDistanceFt { get; init; } = DefaultPostDistanceFt;

    /// <summary>Two tracks are clear of each other where their centre lines are this far apart.</summary>
    public double TrackCentersFt { get; init; } = DefaultTrackCentersFt;

    public UnmarkedCrossings UnmarkedCrossings { get; init; }

    /// <summary>Told of each stage of the work as it begins.</summary>
    public Action<string> Progress { get; init; } = _ => { };

    internal void Validate()
    {
        string[] wrong =
        [
            .. Unless(Scac.Length is >= 2 and <= 4 && Scac.All(char.IsAsciiLetter),
                $"--scac: \"{Spelling.Shorten(Scac)}\" is not two to four letters"),
            .. Within("--subdivision", Subdivision, 0, SubdivisionData.MaxNumber),
            .. Within("--snap-ft", SnapFt, 0, GeometryChecks.ToleranceFt),
            .. Within("--post-distance-ft", PostDistanceFt, 1, Earth.FeetPerMile),
            .. Within("--track-centers-ft", TrackCentersFt, 10, 50),
        ];
        if (wrong.Length > 0)
        {
            throw new InputException(string.Join("; ", wrong));
        }
    }

    private static string[] Within(string flag, double value, double least, double most) =>
        Unless(value >= least && value <= most, $"{flag}: {value} is outside the range {least} to {most}");

    private static string[] Unless(bool good, string complaint) => good ? [] : [complaint];
}
