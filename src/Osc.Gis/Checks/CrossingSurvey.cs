using Osc.Track;

namespace Osc.Gis;

/// <summary>A point where the lines of two blocks cross or touch.</summary>
internal readonly record struct Crossing(Spot A, Spot B, Contact Contact);

/// <summary>Finds where lines meet on the ground with nothing in the data to keep two trains apart there.</summary>
[Requirement("DR-43")]
internal sealed class CrossingSurvey
{
    private readonly TrackLayout _layout;
    private readonly HashSet<(BlockRef, BlockRef)> _separated = [];
    private readonly Dictionary<(MappedBlock, MappedBlock), List<(Piece Here, Piece Across)>> _fouling = [];

    public CrossingSurvey(TrackLayout layout)
    {
        _layout = layout;
        foreach (SubdivisionData subdivision in layout.Subdivisions)
        {
            foreach (SwitchData item in subdivision.Switches)
            {
                AddZone(layout.Leg(item, item.Normal), layout.Leg(item, item.Reverse), item.Clearance);
            }

            foreach (DiamondData diamond in subdivision.Diamonds)
            {
                Add(diamond);
            }

            foreach (GradeSeparation separation in subdivision.GradeSeparations)
            {
                Add(separation);
            }
        }
    }

    public void Add(DiamondData diamond) =>
        AddZone(_layout.Find(diamond.A)?.BothWays ?? [], _layout.Find(diamond.B)?.BothWays ?? [], diamond.Clearance);

    public void Add(GradeSeparation separation) =>
        _separated.UnionWith([(separation.A, separation.B), (separation.B, separation.A)]);

    /// <summary>Found one at a time: a diamond or separation that is added on the way counts for the rest.</summary>
    public IEnumerable<Crossing> Unprotected()
    {
        MappedBlock[] drawn = [.. _layout.Blocks.Where(block => block.Line is not null)];
        return new LineIndex([.. drawn.Select(block => block.Line!)]).Contacts()
            .Select(contact =>
                new Crossing(drawn[contact.LineA].SpotAt(contact.AlongA), drawn[contact.LineB].SpotAt(contact.AlongB), contact))
            .Where(crossing => !IsProtected(crossing.A, crossing.B));
    }

    private static IEnumerable<string> NodesNear(Spot spot) =>
        spot.BothWays.Where(course => course.Feet <= GeometryChecks.ToleranceFt).Select(course => course.NodeAhead);

    private bool IsProtected(Spot a, Spot b) =>
        NodesNear(a).Any(NodesNear(b).Contains)
        || _separated.Contains((a.Block.Ref, b.Block.Ref))
        || Fouls(a, b)
        || Fouls(b, a)
        || _layout.Reach(a.BothWays, GeometryChecks.ToleranceFt).Exists(piece => piece.Holds(b));

    private bool Fouls(Spot here, Spot across) =>
        _fouling.TryGetValue((here.Block, across.Block), out List<(Piece Here, Piece Across)>? zones)
        && zones.Exists(zone => zone.Here.Holds(here) && zone.Across.Holds(across));

    private void AddZone(Course[] a, Course[] b, Length clearance)
    {
        List<Piece> far = _layout.Reach(b, (double)clearance.Feet);
        foreach (Piece here in _layout.Reach(a, (double)clearance.Feet))
        {
            foreach (Piece across in far)
            {
                _fouling.GetOrAdd((here.Block, across.Block)).Add((here, across));
            }
        }
    }
}
