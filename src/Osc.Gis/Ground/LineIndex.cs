using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;
using Osc.Track;

namespace Osc.Gis;

/// <summary>The point of one segment of a line that is nearest to some other point.</summary>
internal readonly record struct NearPoint(int Line, int Segment, double Along, double FeetAway);

/// <summary>A point that two lines, or two parts of one line, have in common.</summary>
/// <param name="AtVertices">Both lines were drawn with a vertex here.</param>
/// <param name="Overlaps">The lines run along each other here.</param>
internal readonly record struct Contact(
    int LineA, double AlongA, int LineB, double AlongB, GeoPoint Point, bool AtVertices, bool Overlaps);

/// <summary>A spatial index of the segments of some lines, which are known by their places in the list.</summary>
internal sealed class LineIndex
{
    private readonly IReadOnlyList<GroundLine> _lines;
    private readonly HPRtree<(int Line, int Segment)> _tree = new();

    public LineIndex(IReadOnlyList<GroundLine> lines)
    {
        _lines = lines;
        foreach ((int Line, int Segment) item in Segments())
        {
            LineSegment segment = InDegrees(item);
            _tree.Insert(new Envelope(segment.P0, segment.P1), item);
        }
    }

    /// <summary>One result for each segment within the distance, nearest first.</summary>
    public IEnumerable<NearPoint> Near(GeoPoint point, double feet, Func<int, bool>? ofLine = null)
    {
        var map = new FlatMap(point);
        return _tree.Query(map.Box(feet)).Where(item => ofLine?.Invoke(item.Line) ?? true)
            .Select(item => Nearest(map, item.Line, item.Segment))
            .Where(near => near.FeetAway <= feet)
            .OrderBy(near => (near.FeetAway, near.Line, near.Segment));
    }

    /// <summary>Every contact, in the order of the lines. One at a vertex is given for each segment that ends there.</summary>
    public IEnumerable<Contact> Contacts()
    {
        var intersector = new RobustLineIntersector();
        foreach ((int Line, int Segment) a in Segments())
        {
            LineSegment first = InDegrees(a);
            IEnumerable<(int Line, int Segment)> later = _tree.Query(new Envelope(first.P0, first.P1))
                .Where(b => b.Line > a.Line || (b.Line == a.Line && b.Segment > a.Segment + 1));
            foreach ((int Line, int Segment) b in later.Order())
            {
                LineSegment second = InDegrees(b);
                intersector.ComputeIntersection(first.P0, first.P1, second.P0, second.P1);
                Coordinate[] shared = Shared(intersector);
                foreach (Coordinate point in shared)
                {
                    yield return new Contact(
                        a.Line, Along(a, Share(first, point)), b.Line, Along(b, Share(second, point)),
                        new GeoPoint(point.X, point.Y), EndsAt(first, point) && EndsAt(second, point), shared.Length > 1);
                }
            }
        }
    }

    private static Coordinate[] Shared(LineIntersector found) => found.IntersectionNum switch
    {
        0 => [],
        1 => [found.GetIntersection(0)],
        _ => [new LineSegment(found.GetIntersection(0), found.GetIntersection(1)).MidPoint, found.GetIntersection(0),
            found.GetIntersection(1)],
    };

    private static double Share(LineSegment segment, Coordinate point) => segment.Length > 0 ? segment.SegmentFraction(point) : 0;

    private static bool EndsAt(LineSegment segment, Coordinate point) => segment.P0.Equals2D(point) || segment.P1.Equals2D(point);

    private IEnumerable<(int Line, int Segment)> Segments() =>
        _lines.SelectMany((line, index) => Enumerable.Range(0, line.Points.Count - 1).Select(segment => (index, segment)));

    private LineSegment InDegrees((int Line, int Segment) item) =>
        new(_lines[item.Line].Points[item.Segment].ToCoordinate(), _lines[item.Line].Points[item.Segment + 1].ToCoordinate());

    private double Along((int Line, int Segment) item, double share) =>
        double.Lerp(_lines[item.Line].AlongAt(item.Segment), _lines[item.Line].AlongAt(item.Segment + 1), share);

    private NearPoint Nearest(FlatMap map, int line, int segment)
    {
        var origin = new Coordinate(0, 0);
        var flat = new LineSegment(map.Place(_lines[line].Points[segment]), map.Place(_lines[line].Points[segment + 1]));
        return new NearPoint(line, segment, Along((line, segment), Share(flat, origin)), flat.Distance(origin));
    }
}
