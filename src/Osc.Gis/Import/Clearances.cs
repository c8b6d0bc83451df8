using NetTopologySuite.Geometries;
using Osc.Track;

namespace Osc.Gis;

/// <summary>Finds clearance points: how far from a switch or diamond every way out is clear of the other side.</summary>
[Requirement("DR-11")]
internal sealed class Clearances(TrackLayout layout, double centersFt, Review review)
{
    private const double LongestFt = 1000;

    // No turnout clears sooner, however bluntly it is drawn.
    private const double ShortestAtSwitchFt = 50;

    // Parallel tracks are often drawn a little too close. Were they held to foul, no train could pass another there.
    // Of 13 ft this leaves 11, which is still more than the width of a car.
    private const double LeastShareWhenParallel = 0.85;
    private const double ParallelForFt = 100;
    private const double ParallelWithinFt = 0.5;

    public Length At(SwitchData item) => Find(
        $"switch {item.Node}", layout.PointOf(item.Node)!.Value, layout.Leg(item, item.Normal), layout.Leg(item, item.Reverse),
            ShortestAtSwitchFt);

    public Length At(Crossing crossing) =>
        Find("the diamond", crossing.Contact.Point, crossing.A.BothWays, crossing.B.BothWays, centersFt);

    private Length Find(string name, GeoPoint place, Course[] a, Course[] b, double least)
    {
        var map = new FlatMap(place);
        (Course[] Starts, Outline Other)[] sides =
            [(a, new Outline(map, layout.Reach(b, LongestFt))), (b, new Outline(map, layout.Reach(a, LongestFt)))];
        for (double feet = Math.Ceiling(least); feet < LongestFt;)
        {
            (double Apart, double? Parallel)[] close = [.. sides.SelectMany(side => TooClose(side.Starts, side.Other, feet))];
            if (close.All(spot => spot.Parallel is not null))
            {
                if (close.Length > 0 && close.Min(spot => spot.Parallel) < centersFt)
                {
                    review.Add(Topic.Clearance, $"{name} at {place.Spoken()}: taken as {feet} ft, where the tracks stop parting, "
                        + $"though they are drawn only {close.Min(spot => spot.Apart):0.0} ft apart");
                }

                return Length.FromFeet((long)feet);
            }

            // Tracks part by at most a foot for each foot gone.
            feet += Math.Max(2, Math.Floor((centersFt * LeastShareWhenParallel) - close.Min(spot => spot.Apart)));
        }

        review.Add(Topic.Clearance,
            $"{name} at {place.Spoken()}: taken as {LongestFt:N0} ft, where the tracks are still not {centersFt} ft apart");
        return Length.FromFeet((long)LongestFt);
    }

    /// <summary>
    /// Each point at a distance that is not yet clear, and the spacing ahead of it if the tracks part no further.
    /// </summary>
    private IEnumerable<(double Apart, double? Parallel)> TooClose(Course[] starts, Outline other, double feet)
    {
        foreach (Course front in layout.Front(starts, feet))
        {
            double apart = other.FeetFrom(front);
            if (apart < centersFt)
            {
                double ahead = apart < centersFt * LeastShareWhenParallel
                    ? double.PositiveInfinity
                    : layout.Front([front], ParallelForFt).Select(other.FeetFrom).DefaultIfEmpty(double.PositiveInfinity).Min();
                yield return (apart, Math.Abs(ahead - apart) < ParallelWithinFt ? ahead : null);
            }
        }
    }

    /// <summary>Some track, laid flat.</summary>
    private sealed class Outline(FlatMap map, List<Piece> pieces)
    {
        private readonly Coordinate[][] _lines = [.. pieces.Where(piece => piece.Block.Line is not null).Select(piece =>
            piece.Block.Line!.Between(piece.Block.AlongAt(piece.Low), piece.Block.AlongAt(piece.High)).Select(map.Place)
                .ToArray())];

        public double FeetFrom(Course front) => front.After(0).Point is { } point && map.Place(point) is var flat
            ? _lines.Min(line => NetTopologySuite.Algorithm.DistanceComputer.PointToSegmentString(flat, line))
            : double.PositiveInfinity;
    }
}
