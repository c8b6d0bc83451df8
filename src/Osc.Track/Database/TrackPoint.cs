namespace Osc.Track;

/// <summary>A point in block and offset.</summary>
public readonly record struct TrackPoint(Block Block, Offset Offset)
{
    /// <summary>The nearest whole milepost unit.</summary>
    public Location ToLocation() => new(Block.Subdivision.Number, Block.Data.Track, Block.MilepostAt(Offset));

    /// <summary>This point, and where it is a node, the same point in each other block that meets there.</summary>
    public ValueList<TrackPoint> Aliases()
    {
        if (Offset != Offset.Zero && Offset != Block.End)
        {
            return [this];
        }

        ValueList<Heading> others = Block.Exits[(int)(Offset == Offset.Zero ? Direction.Down : Direction.Up)].AtNode;
        return [this, .. others.Select(other => new TrackPoint(other.Block, other.Entry))];
    }

    public override string ToString() => $"block {Block.Data.Id} at {Offset}";
}
