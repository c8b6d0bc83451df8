using Osc.Track;

namespace Osc.Gis;

/// <summary>A block of unchecked track data, with its line on the ground if it has one.</summary>
internal sealed class MappedBlock(SubdivisionData subdivision, BlockData data)
{
    public SubdivisionData Subdivision { get; } = subdivision;

    public BlockData Data { get; } = data;

    public GroundLine? Line { get; } = data.Geometry.Count >= 2 ? new GroundLine(data.Geometry) : null;

    /// <summary>The stated length. Offsets are spread evenly over a line that measures a little more or less.</summary>
    public double Feet { get; } = (double)data.Length.Feet;

    public BlockRef Ref => new(Subdivision.Number, Data.Id);

    public GeoPoint? PointAt(double offset) => Line?.PointAt(AlongAt(offset));

    public double AlongAt(double offset) => Feet > 0 ? offset / Feet * Line!.Feet : 0;

    public Spot SpotAt(double along) => new(this, Line!.Feet > 0 ? along / Line.Feet * Feet : 0);

    public TrackFault Fault(string code, string detail) => new(Subdivision.File, $"block {Data.Id}", code, detail);
}

/// <summary>A point of a block, in feet from its low end.</summary>
internal readonly record struct Spot(MappedBlock Block, double Offset)
{
    public GeoPoint? Point => Block.PointAt(Offset);

    public Course[] BothWays => [new(Block, Offset, Up: true), new(Block, Offset, Up: false)];
}

/// <summary>The run from a point of a block to one of its ends.</summary>
internal readonly record struct Course(MappedBlock Block, double From, bool Up)
{
    public double Feet => Up ? Block.Feet - From : From;

    public string NodeAhead => Up ? Block.Data.HighNode : Block.Data.LowNode;

    public string NodeBehind => Up ? Block.Data.LowNode : Block.Data.HighNode;

    public Spot After(double feet) => new(Block, Up ? From + feet : From - feet);
}

/// <summary>Part of a block, between two offsets.</summary>
internal readonly record struct Piece(MappedBlock Block, double Low, double High)
{
    public bool Holds(Spot spot) => spot.Block == Block && spot.Offset >= Low - 0.01 && spot.Offset <= High + 0.01;
}
