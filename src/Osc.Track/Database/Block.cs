namespace Osc.Track;

/// <summary>The part of a block that lies in a fouling zone, and the track that it fouls.</summary>
/// <param name="Place">The switch or diamond, for people to read.</param>
public sealed record Fouling(Stretch Here, Extent Across, string Place);

/// <summary>A block of checked track, with its neighbours. It does not change once the database is built.</summary>
public sealed class Block
{
    private Seal _seal;

    internal Block(int index, SubdivisionData subdivision, BlockData data) =>
        (Index, Subdivision, Data) = (index, subdivision, data);

    /// <summary>Its place in <see cref="TrackDatabase.Blocks"/>.</summary>
    public int Index { get; }

    public SubdivisionData Subdivision { get; }

    public BlockData Data { get; }

    public BlockRef Ref => new(Subdivision.Number, Data.Id);

    public Offset End => Offset.Zero + Data.Length;

    public ValueList<Fouling> Foulings { get; internal set; }

    /// <summary>False once anything that a decision reads from this block has changed in memory.</summary>
    [Requirement("OSC-107", "track-crc")]
    public bool IsIntact => _seal == ComputeSeal();

    /// <summary>By <see cref="Direction"/> of leaving.</summary>
    internal BlockExit[] Exits { get; } = new BlockExit[2];

    internal RunPlace Place { get; set; }

    internal uint LowUnits => Data.Mileposts[0].Units;

    internal uint HighUnits => Data.Mileposts[^1].Units;

    /// <summary>
    /// The offset of a milepost of this block. An inexact result is rounded to an odd number of millionths. Every figure
    /// in track data is an even number of them, so the result compares with any such figure as the exact point does.
    /// </summary>
    [Requirement("OSC-80")]
    public Offset OffsetAt(uint units)
    {
        int i = Interval(units, static (mark, value) => mark.Units <= value);
        (MilepostMark low, MilepostMark high) = (Data.Mileposts[i], Data.Mileposts[i + 1]);
        long span = high.Units - low.Units;
        long along = units - low.Units;
        (long whole, long part) = Math.DivRem((high.Offset - low.Offset).MicroFeet, span);
        (long carried, long remainder) = Math.DivRem(part * along, span);
        long offset = low.Offset.MicroFeet + (whole * along) + carried;
        return new Offset(remainder == 0 ? offset : offset | 1);
    }

    /// <summary>The milepost unit nearest to an offset of this block.</summary>
    [Requirement("OSC-80")]
    public Milepost MilepostAt(Offset offset)
    {
        int i = Interval(offset.MicroFeet, static (mark, value) => mark.Offset.MicroFeet <= value);
        (MilepostMark low, MilepostMark high) = (Data.Mileposts[i], Data.Mileposts[i + 1]);
        long span = (high.Offset - low.Offset).MicroFeet;
        Int128 scaled = (Int128)(offset - low.Offset).MicroFeet * (high.Units - low.Units);
        return Named(low.Units + (uint)((scaled + (span / 2)) / span));
    }

    public override string ToString() => Ref.ToString();

    internal Milepost Named(uint units) => new(Data.Prefix, units, Data.Suffix);

    internal void CloseSeal() => _seal = ComputeSeal();

    private int Interval(long value, Func<MilepostMark, long, bool> isAtOrBefore)
    {
        (int low, int high) = (0, Data.Mileposts.Count - 1);
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = isAtOrBefore(Data.Mileposts[middle], value) ? (middle, high) : (low, middle);
        }

        return low;
    }

    private Seal ComputeSeal()
    {
        Seal seal =
            Seal.Start.With(Index).With(Subdivision.Number).With(Data.Id).With(Data.Track).With(Data.Prefix).With(Data.Suffix)
            .With(Data.Length.MicroFeet).With(Data.Qmb).With(Place.Position);
        foreach (MilepostMark mark in Data.Mileposts)
        {
            seal = seal.With(mark.Offset.MicroFeet).With(mark.Units);
        }

        foreach (BlockExit exit in Exits)
        {
            seal = seal.With(exit.Passable.Count);
            foreach (Heading onward in exit.Passable)
            {
                seal = seal.With(onward.Block.Index).With((int)onward.Direction);
            }
        }

        foreach (Fouling fouling in Foulings)
        {
            seal = fouling.Across.AddTo(fouling.Here.AddTo(seal));
        }

        return seal;
    }
}

/// <summary>Where a block lies in an unbroken run of one named track.</summary>
internal readonly record struct RunPlace(Heading[] Run, int Position);
