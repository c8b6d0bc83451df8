using Osc.Track;

namespace Osc.Simulator;

/// <summary>A block as the simulator knows it.</summary>
internal sealed class Rail(int subdivision, BlockData data)
{
    public int Subdivision { get; } = subdivision;

    public BlockData Data { get; } = data;

    public Interval Mileposts { get; } = new(data.Mileposts[0].Units, data.Mileposts[^1].Units);

    public double Feet { get; } = (double)data.Length.Feet;

    public List<Zone> Zones { get; } = [];

    public List<Step> BeyondLowEnd { get; } = [];

    public List<Step> BeyondHighEnd { get; } = [];

    public Milepost MilepostAt(long units) => new(Data.Prefix, (uint)units, Data.Suffix);

    public bool IsOn(int subdivision, string track) =>
        Subdivision == subdivision && string.Equals(Data.Track, track, StringComparison.OrdinalIgnoreCase);

    public bool Has(Location place) =>
        place.Milepost.Units >= Mileposts.From && place.Milepost.Units <= Mileposts.To
        && IsOn(place.Subdivision, place.Track) && place.Milepost == MilepostAt(place.Milepost.Units);

    public double FeetAt(long units)
    {
        (MilepostMark low, MilepostMark high) = MarksAround(mark => mark.Units >= units);
        double microFeet = (double)(units - low.Units) * (high.Offset - low.Offset).MicroFeet / (high.Units - low.Units);
        return (low.Offset.MicroFeet + microFeet) / 1e6;
    }

    /// <summary>The milepost at an offset, rounded down and up. The two are equal where it is a whole unit.</summary>
    public Interval UnitsAround(long microFeet)
    {
        (MilepostMark low, MilepostMark high) = MarksAround(mark => mark.Offset.MicroFeet >= microFeet);
        (Int128 whole, Int128 rest) = Int128.DivRem(
            (Int128)(microFeet - low.Offset.MicroFeet) * (high.Units - low.Units), (high.Offset - low.Offset).MicroFeet);
        long units = low.Units + (long)whole;
        return new Interval(units, rest == 0 ? units : units + 1);
    }

    private (MilepostMark Low, MilepostMark High) MarksAround(Func<MilepostMark, bool> reached)
    {
        int i = 1;
        while (i < Data.Mileposts.Count - 1 && !reached(Data.Mileposts[i]))
        {
            i++;
        }

        return (Data.Mileposts[i - 1], Data.Mileposts[i]);
    }
}

/// <summary>A rail, travelled one way.</summary>
/// <param name="Rising">Towards higher mileposts.</param>
internal readonly record struct Step(Rail Rail, bool Rising)
{
    public List<Step> Onward => Rising ? Rail.BeyondHighEnd : Rail.BeyondLowEnd;

    public Step Reversed => this with { Rising = !Rising };

    public string EntryNode => Rising ? Rail.Data.LowNode : Rail.Data.HighNode;

    public string ExitNode => Reversed.EntryNode;
}

/// <summary>The part of a rail that fouls other track, widened to whole milepost units.</summary>
internal sealed record Zone(Rail Rail, Interval Mileposts, bool AtDiamond, List<Zone> Fouls);
