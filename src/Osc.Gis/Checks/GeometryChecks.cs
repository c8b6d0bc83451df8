using Osc.Track;

namespace Osc.Gis;

/// <summary>Holds what track data states against where its lines lie. Blocks with no geometry are passed over.</summary>
[Requirement("DR-43")]
internal static class GeometryChecks
{
    /// <summary>How far a drawn point may be from its true place.</summary>
    public const double ToleranceFt = 50;

    // A line with few vertices cuts the corners of its curves.
    private const double LengthTolerance = 0.02;

    public static IEnumerable<TrackFault> Faults(IEnumerable<SubdivisionData> subdivisions)
    {
        if (!subdivisions.Any(subdivision => subdivision.Blocks.Exists(block => !block.Geometry.IsEmpty)))
        {
            return [];
        }

        var layout = new TrackLayout(subdivisions);
        return [.. Lengths(layout), .. Ends(layout), .. Diamonds(layout), .. Crossings(layout)];
    }

    private static IEnumerable<TrackFault> Lengths(TrackLayout layout)
    {
        foreach (MappedBlock block in layout.Blocks)
        {
            if (block.Data.Geometry.Count == 1)
            {
                yield return block.Fault("geometry-length", "the geometry is one point; give two or more, or none");
            }
            else if (block.Line is { } line
                && Math.Abs(line.Feet - block.Feet) > Math.Max(ToleranceFt, block.Feet * LengthTolerance))
            {
                yield return block.Fault(
                    "geometry-length", $"the geometry measures {line.Feet:N0} ft, but lengthFt is {block.Data.Length}");
            }
        }
    }

    private static IEnumerable<TrackFault> Ends(TrackLayout layout)
    {
        foreach (IGrouping<string, Course> node in layout.Nodes)
        {
            (MappedBlock Block, GeoPoint Point)[] ends =
                [.. node.Where(away => away.Block.Line is not null).Select(away => (away.Block, away.After(0).Point!.Value))];
            if (ends.Length < 2)
            {
                continue;
            }

            // At a switch, the two ends that agree show which is the stray one.
            (MappedBlock anchor, GeoPoint place) =
                ends.Take(3).MinBy(end => ends.Sum(other => Earth.FeetBetween(end.Point, other.Point)));
            foreach ((MappedBlock block, GeoPoint point) in ends.Where(end => Earth.FeetBetween(end.Point, place) > ToleranceFt))
            {
                yield return block.Fault(
                    "geometry-node", $"at node {node.Key} the geometry ends {Earth.FeetBetween(point, place):N0} ft "
                    + $"from that of {anchor.Ref}; each line must run from its low node to its high node");
            }
        }
    }

    private static IEnumerable<TrackFault> Diamonds(TrackLayout layout)
    {
        foreach (SubdivisionData subdivision in layout.Subdivisions)
        {
            foreach ((int i, DiamondData diamond) in subdivision.Diamonds.Index())
            {
                if (layout.Find(diamond.A)?.Point is { } a && layout.Find(diamond.B)?.Point is { } b
                    && Earth.FeetBetween(a, b) > ToleranceFt + (double)diamond.Clearance.Feet)
                {
                    yield return new TrackFault(subdivision.File, $"diamonds[{i}]", "geometry-diamond",
                        $"by the geometry, the two places of this diamond are {Earth.FeetBetween(a, b):N0} ft apart");
                }
            }
        }
    }

    // Lines that run along each other meet at every vertex, which is one fault.
    private static IEnumerable<TrackFault> Crossings(TrackLayout layout) => new CrossingSurvey(layout).Unprotected()
        .DistinctBy(
            crossing => (crossing.A.Block, crossing.B.Block, crossing.Contact.Overlaps ? -1 : Math.Round(crossing.A.Offset)))
        .Select(crossing => crossing.A.Block.Fault("crossing", Describe(crossing)));

    private static string Describe(Crossing crossing) =>
        $"at {crossing.A.Offset:N0} ft the geometry {(crossing.Contact.Overlaps ? "runs along" : "crosses or touches")} "
        + $"{crossing.B.Block.Ref} at {crossing.B.Offset:N0} ft ({crossing.Contact.Point.Spoken()}), "
        + "with no diamond, shared node or grade separation there";
}
