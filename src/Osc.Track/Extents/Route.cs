namespace Osc.Track;

/// <summary>One path that a train can run from end to end, in both its forms: mileposts, and block and offset.</summary>
public sealed class Route : IEquatable<Route>
{
    /// <param name="ends">The distance from the start to the end of each segment.</param>
    internal Route(ValueList<Segment> segments, ValueList<Length> ends, ValueList<Travel> travels)
    {
        (Segments, SegmentEnds, Travels) = (segments, ends, travels);
        Extent = Extent.Of(travels);
    }

    public ValueList<Segment> Segments { get; }

    /// <summary>In travel order.</summary>
    public ValueList<Travel> Travels { get; }

    public Extent Extent { get; }

    public Length Length => SegmentEnds[^1];

    public TrackPoint Start => new(Travels[0].Block, Travels[0].From);

    public TrackPoint End => new(Travels[^1].Block, Travels[^1].To);

    private ValueList<Length> SegmentEnds { get; }

    /// <summary>How far along the route a point lies, or null where it is off the route.</summary>
    public Length? DistanceTo(TrackPoint point)
    {
        ValueList<TrackPoint> aliases = point.Aliases();
        Length before = Length.Zero;
        foreach (Travel travel in Travels)
        {
            foreach (TrackPoint alias in aliases)
            {
                if (alias.Block == travel.Block && alias.Offset >= travel.Stretch.Low && alias.Offset <= travel.Stretch.High)
                {
                    return before + travel.From.DistanceTo(alias.Offset);
                }
            }

            before += travel.Length;
        }

        return null;
    }

    /// <summary>How far along the route it first has some of this track, or null where it has none.</summary>
    public Length? DistanceToFirst(Extent extent) => Passages(extent).First;

    /// <summary>How far along the route it last leaves this track, or null where it has none.</summary>
    public Length? DistanceToLast(Extent extent) => Passages(extent).Last;

    /// <summary>The part between two distances from the start, in travel order.</summary>
    public ValueList<Travel> Slice(Length from, Length to)
    {
        var slice = new ListBuilder<Travel>();
        Length before = Length.Zero;
        foreach (Travel travel in Travels)
        {
            Length first = from > before ? from - before : Length.Zero;
            Length last = Length.Min(to - before, travel.Length);
            if (first < last)
            {
                slice.Add(
                    new Travel(
                        travel.Block, travel.Heading.Advance(travel.From, first), travel.Heading.Advance(travel.From, last)));
            }

            before += travel.Length;
        }

        return slice.ToList();
    }

    /// <summary>The track of one of the segments.</summary>
    public Extent ExtentOf(int segment) =>
        Extent.Of(Slice(segment == 0 ? Length.Zero : SegmentEnds[segment - 1], SegmentEnds[segment]));

    /// <summary>
    /// What is left once the From limit has moved to <paramref name="from"/>, which lies that far along, short of the end.
    /// </summary>
    public Route RolledUpTo(Location from, Length distance)
    {
        ValueList<Length> ends = SegmentEnds.RemoveAll(end => end <= distance).ConvertAll(end => end - distance);
        int passed = Segments.Count - ends.Count;
        ValueList<Travel> travels = Slice(distance, Length);
        Segment first = Segments[passed];
        bool onThisTrack = new TrackName(from.Subdivision, from.Track) == new TrackName(first.Subdivision, first.Track);
        first = first with { From = onThisTrack ? from.Milepost : travels[0].Block.MilepostAt(travels[0].From) };
        return new Route(new([first, .. Segments.AsSpan()[(passed + 1)..]]), ends, travels);
    }

    /// <summary>Whether all the track that the two share is passed the same way by both.</summary>
    public bool RunsWith(Route other) => Shared(other, sameWay: false).IsEmpty;

    /// <summary>The track that both pass in the same direction.</summary>
    public Extent SharedOneWay(Route other) => Shared(other, sameWay: true);

    /// <summary>Routes are equal where they are the same path, however it is cut into segments.</summary>
    public bool Equals(Route? other) => other is not null && Travels == other.Travels;

    public override bool Equals(object? obj) => Equals(obj as Route);

    public override int GetHashCode() => Travels.GetHashCode();

    public override string ToString() => Segments.ToString();

    private Extent Shared(Route other, bool sameWay)
    {
        var shared = new ListBuilder<Stretch>();
        foreach (Travel own in Travels)
        {
            foreach (Travel theirs in other.Travels)
            {
                if (own.Block == theirs.Block && (own.Heading == theirs.Heading) == sameWay)
                {
                    shared.Add(own.Stretch.CutTo(theirs.Stretch));
                }
            }
        }

        return Extent.Merge(shared.Items);
    }

    private (Length? First, Length? Last) Passages(Extent extent)
    {
        (Length? first, Length? last) = (null, null);
        Length before = Length.Zero;
        foreach (Travel travel in Travels)
        {
            foreach (Stretch stretch in extent.In(travel.Block))
            {
                if (stretch.Shares(travel.Stretch))
                {
                    (_, Offset low, Offset high) = stretch.CutTo(travel.Stretch);
                    Length from = before + Length.Min(travel.From.DistanceTo(low), travel.From.DistanceTo(high));
                    (first, last) = (first <= from ? first : from, last > from ? last : from + (high - low));
                }
            }

            before += travel.Length;
        }

        return (first, last);
    }
}
