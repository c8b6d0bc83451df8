namespace Osc.Track;

/// <summary>Why segments do not name track.</summary>
/// <param name="UnknownLocation">A milepost is not on the track data. Otherwise the segments are not one passable path.</param>
public sealed record RouteFault(int Segment, bool UnknownLocation, string Detail);

/// <summary>Turns segments into block and offset.</summary>
[Requirement("OSC-80")]
public static class Routing
{
    /// <summary>
    /// The route of segments that are in travel order, or null, with every fault added to <paramref name="faults"/>.
    /// </summary>
    public static Route? FindRoute(this TrackDatabase track, ValueList<Segment> segments, List<RouteFault> faults)
    {
        int known = faults.Count;
        var travels = new ListBuilder<Travel>();
        var ends = new Length[segments.Count];
        Length total = Length.Zero;
        for (int i = 0; i < segments.Count; i++)
        {
            ValueList<Travel> run = Run(track, segments[i], i, faults);
            if (faults.Count == known && i > 0 && !travels.Items[^1].LeadsTo(run[0]))
            {
                faults.Add(
                    new RouteFault(i, false,
                    $"a train cannot pass from {track.Describe(segments[i - 1])} to {track.Describe(segments[i])}"));
            }

            foreach (Travel travel in run)
            {
                Append(ref travels, travel);
                total += travel.Length;
            }

            ends[i] = total;
        }

        return faults.Count > known ? null : Finish(segments, new(ends), travels.ToList(), faults);
    }

    /// <summary>The track of segments that need not join, or null, with every fault added to <paramref name="faults"/>.</summary>
    public static Extent? FindExtent(this TrackDatabase track, ValueList<Segment> segments, List<RouteFault> faults)
    {
        int known = faults.Count;
        Extent extent = Extent.Of(segments.SelectMany((segment, i) => Run(track, segment, i, faults)).Select(run => run.Stretch));
        return faults.Count > known ? null : extent;
    }

    private static Route? Finish(
        ValueList<Segment> segments, ValueList<Length> ends, ValueList<Travel> travels, List<RouteFault> faults)
    {
        Route? route = segments.IsEmpty ? null : new Route(segments, ends, travels);
        if (route is not null && route.Extent.Length == route.Length)
        {
            return route;
        }

        faults.Add(
            new RouteFault(
                Math.Max(segments.Count - 1, 0), false, route is null ? "there are no segments" : "the route runs over itself"));
        return null;
    }

    private static void Append(ref ListBuilder<Travel> travels, Travel next)
    {
        if (travels.Items is [.., Travel last] && last.Block == next.Block && last.To == next.From)
        {
            travels.Items[^1] = last with { To = next.To };
        }
        else
        {
            travels.Add(next);
        }
    }

    private static ValueList<Travel> Run(TrackDatabase track, Segment segment, int index, List<RouteFault> faults)
    {
        TrackPoint? from = Locate(track, segment.Start(), index, faults);
        TrackPoint? to = Locate(track, segment.End(), index, faults);
        if (from is null || to is null)
        {
            return [];
        }

        bool joined = from.Value.Block.Place.Run == to.Value.Block.Place.Run;
        ValueList<Travel> run = joined ? Run(from.Value, to.Value) : [];
        if (run.Count == 0)
        {
            faults.Add(
                new RouteFault(
                    index, false, $"{track.Describe(segment)} {(joined ? "has no length" : "is not one unbroken track")}"));
        }

        return run;
    }

    private static TrackPoint? Locate(TrackDatabase track, Location location, int index, List<RouteFault> faults)
    {
        TrackPoint? point = track.Locate(location);
        if (point is null && new RouteFault(index, true, track.WhyUnknown(location)) is var fault && !faults.Contains(fault))
        {
            faults.Add(fault);
        }

        return point;
    }

    private static ValueList<Travel> Run(TrackPoint from, TrackPoint to)
    {
        (int first, int last) = (from.Block.Place.Position, to.Block.Place.Position);
        int step = last < first ? -1 : 1;
        var run = new ListBuilder<Travel>();
        for (int i = first; i != last + step; i += step)
        {
            Heading way = step > 0 ? from.Block.Place.Run[i] : from.Block.Place.Run[i].Reverse();
            var travel = new Travel(way.Block, i == first ? from.Offset : way.Entry, i == last ? to.Offset : way.Exit);
            if (travel.From != travel.To)
            {
                run.Add(travel);
            }
        }

        return run.ToList();
    }
}
