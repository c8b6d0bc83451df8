namespace Osc.Track;

/// <summary>One track file as written, before any check.</summary>
public sealed record SubdivisionData(
    string Scac,
    int Number,
    string Name,
    uint Version,
    ValueList<BlockData> Blocks,
    ValueList<SwitchData> Switches,
    ValueList<DiamondData> Diamonds)
{
    public const string Format = "osc-track/1";

    public const int MaxNumber = 9999;

    /// <summary>Blocks whose lines cross at different levels, which is no diamond.</summary>
    public ValueList<GradeSeparation> GradeSeparations { get; init; }

    /// <summary>Where it was read from, for faults to name.</summary>
    public string File { get; init; } = $"{Number}.json";
}

/// <param name="Geometry">From the low end; empty where none is given.</param>
public sealed record BlockData(
    int Id,
    string Track,
    string LowNode,
    string HighNode,
    Length Length,
    bool Qmb,
    string Prefix,
    string Suffix,
    ValueList<MilepostMark> Mileposts,
    ValueList<GeoPoint> Geometry)
{
    public const int MinId = 1000;

    public const int MaxId = 999_999;

    /// <summary>The longest track name that the industry's messages carry.</summary>
    public const int MaxTrackName = 32;
}

/// <summary>A calibration point. The prefix and suffix are the block's.</summary>
public readonly record struct MilepostMark(Offset Offset, uint Units);

/// <summary>WGS 84 degrees. For drawing and for checks of the data: no decision rests on it.</summary>
public readonly record struct GeoPoint(double Longitude, double Latitude);

public readonly record struct BlockRef(int Subdivision, int Block)
{
    public override string ToString() => $"block {Block} of subdivision {Subdivision}";
}

public sealed record SwitchData(string Node, BlockRef Facing, BlockRef Normal, BlockRef Reverse, Length Clearance);

public readonly record struct DiamondPlace(BlockRef Block, Offset Offset);

public sealed record DiamondData(DiamondPlace A, DiamondPlace B, Length Clearance);

public readonly record struct GradeSeparation(BlockRef A, BlockRef B);
