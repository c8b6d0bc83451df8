namespace Osc.Track;

/// <summary>Part of one block, with no direction.</summary>
public readonly record struct Stretch(Block Block, Offset Low, Offset High)
{
    public Length Length => High - Low;

    /// <summary>Stretches that only touch share nothing.</summary>
    public bool Shares(Stretch other) => Block == other.Block && Low < other.High && other.Low < High;

    /// <summary>The part within another stretch of the same block. Where there is none, its length is not above zero.</summary>
    public Stretch CutTo(Stretch other) => new(Block, Offset.Max(Low, other.Low), Offset.Min(High, other.High));

    public Seal AddTo(Seal seal) => seal.With(Block.Index).With(Low.MicroFeet).With(High.MicroFeet);

    /// <summary>The shortest segment of whole milepost units that holds this stretch.</summary>
    public Segment ToSegment()
    {
        uint low = Block.MilepostAt(Low).Units;
        uint high = Block.MilepostAt(High).Units;
        return new Segment(
            Block.Subdivision.Number,
            Block.Data.Track,
            Block.Named(Block.OffsetAt(low) > Low ? low - 1 : low),
            Block.Named(Block.OffsetAt(high) < High ? high + 1 : high));
    }
}

/// <summary>Part of one block, passed in one direction.</summary>
public readonly record struct Travel(Block Block, Offset From, Offset To)
{
    public Length Length => From.DistanceTo(To);

    public Heading Heading => new(Block, To > From ? Direction.Up : Direction.Down);

    public Stretch Stretch => new(Block, Offset.Min(From, To), Offset.Max(From, To));

    /// <summary>Whether a train can pass straight from the end of this into <paramref name="next"/>.</summary>
    public bool LeadsTo(Travel next) => next.Block == Block
        ? next.From == To && next.Heading == Heading
        : To == Heading.Exit && next.From == next.Heading.Entry && Heading.Onward.AsSpan().Contains(next.Heading);
}
