using Osc.Track;

namespace Osc.Simulator;

/// <summary>A passable path that meets no node twice. A position on it counts milepost units from its start.</summary>
internal sealed class Itinerary
{
    private readonly long[] _starts;
    private readonly double[] _startFeet;

    public Itinerary(IReadOnlyList<Step> steps)
    {
        Steps = steps;
        _starts = new long[steps.Count + 1];
        _startFeet = new double[steps.Count + 1];
        for (int i = 0; i < steps.Count; i++)
        {
            _starts[i + 1] = _starts[i] + steps[i].Rail.Mileposts.Units;
            _startFeet[i + 1] = _startFeet[i] + steps[i].Rail.Feet;
        }
    }

    public IReadOnlyList<Step> Steps { get; }

    public long End => _starts[^1];

    public Interval SpanOf(int step) => new(_starts[step], _starts[step + 1]);

    /// <summary>The step that holds a position. At a node it is the one that starts there.</summary>
    public int StepAt(long position) => Floor(Array.BinarySearch(_starts, position));

    public long MilepostAt(int step, long position) => Steps[step].Rising
        ? Steps[step].Rail.Mileposts.From + (position - _starts[step])
        : Steps[step].Rail.Mileposts.To - (position - _starts[step]);

    public long PositionOf(int step, long milepost) => _starts[step]
        + (Steps[step].Rising ? milepost - Steps[step].Rail.Mileposts.From : Steps[step].Rail.Mileposts.To - milepost);

    public Interval PositionsOf(int step, Interval mileposts) =>
        Interval.Between(PositionOf(step, mileposts.From), PositionOf(step, mileposts.To));

    public long? Find(Location place)
    {
        for (int i = 0; i < Steps.Count; i++)
        {
            if (Steps[i].Rail.Has(place))
            {
                return PositionOf(i, place.Milepost.Units);
            }
        }

        return null;
    }

    public Limits? Find(Location from, Location to) =>
        Find(from) is { } start && Find(to) is { } end && start < end ? new Limits(this, new Interval(start, end)) : null;

    /// <summary>A position, named by the track that goes on from it.</summary>
    public Location PlaceAhead(long position) => Place(StepAt(position), position);

    /// <summary>A position, named by the track that leads to it.</summary>
    public Location PlaceBehind(long position) => Place(StepAt(position - 1), position);

    public Location Place(int step, long position)
    {
        Rail rail = Steps[step].Rail;
        return new Location(rail.Subdivision, rail.Data.Track, rail.MilepostAt(MilepostAt(step, position)));
    }

    public double FeetAt(long position)
    {
        int i = StepAt(position);
        double offset = Steps[i].Rail.FeetAt(MilepostAt(i, position));
        return _startFeet[i] + (Steps[i].Rising ? offset : Steps[i].Rail.Feet - offset);
    }

    public double FeetOf(Interval run) => FeetAt(run.To) - FeetAt(run.From);

    /// <summary>The last position that is at least so far behind another, or the start.</summary>
    public long Behind(long position, double feet) => Around(FeetAt(position) - feet).From;

    /// <summary>The first position that is at least so far ahead of another, or the end.</summary>
    public long Ahead(long position, double feet) => Around(FeetAt(position) + feet).To;

    /// <summary>Where the itinerary passes through fouling zones.</summary>
    public IEnumerable<(Interval Positions, Zone Zone)> Zones() =>
        Steps.SelectMany((step, i) => step.Rail.Zones.Select(zone => (PositionsOf(i, zone.Mileposts), zone)));

    private Interval Around(double feet)
    {
        int i = Floor(Array.BinarySearch(_startFeet, feet));
        Rail rail = Steps[i].Rail;
        double offset = Steps[i].Rising ? feet - _startFeet[i] : _startFeet[i + 1] - feet;
        return PositionsOf(i, rail.UnitsAround(Math.Clamp((long)Math.Round(offset * 1e6), 0, rail.Data.Length.MicroFeet)));
    }

    private int Floor(int found) => Math.Clamp(found >= 0 ? found : ~found - 1, 0, Steps.Count - 1);
}
