using Osc.Track;

namespace Osc.Gis;

/// <summary>Joins each line that stops just short of another, or just past it, and reports the near misses.</summary>
internal sealed class LooseEnds
{
    // Nearer than two tracks are ever laid.
    private const double SuspectBesideFt = 10;
    private const double SuspectGapFt = 200;
    private const double InLineDegrees = 15;

    private readonly IReadOnlyList<SourceLine> _lines;
    private readonly double _snapFt;
    private readonly Review _review;
    private readonly LineIndex _index;
    private readonly HashSet<GeoPoint> _loose;
    private readonly Dictionary<GeoPoint, GeoPoint> _moved = [];
    private readonly Dictionary<int, List<(double Along, GeoPoint Point)>> _inserted = [];

    private LooseEnds(IReadOnlyList<SourceLine> lines, double snapFt, Review review)
    {
        (_lines, _snapFt, _review) = (lines, snapFt, review);
        _index = new LineIndex([.. lines.Select(line => line.Line)]);
        _loose = [.. lines.SelectMany(line => line.Line.Points.Zip(line.Line.Points.Skip(1), Noding.Undirected)).Distinct()
            .SelectMany(segment => new[] { segment.A, segment.B }).CountBy(point => point).Where(uses => uses.Value == 1)
            .Select(uses => uses.Key)];
    }

    /// <summary>The points of each line, with a shared vertex wherever two were joined.</summary>
    public static GroundLine[] Join(IReadOnlyList<SourceLine> lines, double snapFt, Review review)
    {
        var ends = new LooseEnds(lines, snapFt, review);
        ends.ForEach(ends.Snap);
        ends.ForEach(ends.ReportNearMiss);
        return [.. Enumerable.Range(0, lines.Count).Select(ends.Redrawn)];
    }

    private void ForEach(Action<int, double, GeoPoint> visit)
    {
        foreach ((int i, SourceLine source) in _lines.Index())
        {
            foreach (double along in new[] { 0, source.Line.Feet }.Where(along => _loose.Contains(source.Line.PointAt(along))))
            {
                visit(i, along, source.Line.PointAt(along));
            }
        }
    }

    // Whatever an end is already joined to, through its own line, is near it without being a find.
    private IEnumerable<NearPoint> Others(int line, double along, GeoPoint end, double feet) => _lines[line].Line.Feet <= feet
        ? _index.Near(end, feet).Where(near => near.Line != line && near.FeetAway < _lines[line].Line.Feet / 2)
        : _index.Near(end, feet).Where(near => near.Line != line || Math.Abs(near.Along - along) > 3 * feet);

    private void Snap(int line, double along, GeoPoint end)
    {
        foreach (NearPoint near in Others(line, along, end, Math.Max(_snapFt, 0.1)))
        {
            GroundLine other = _lines[near.Line].Line;
            int vertex = near.Along - other.AlongAt(near.Segment) < other.AlongAt(near.Segment + 1) - near.Along
                ? near.Segment
                : near.Segment + 1;
            bool atVertex = Math.Abs(other.AlongAt(vertex) - near.Along) <= _snapFt;
            bool atEnd = atVertex && (vertex == 0 || vertex == other.Points.Count - 1);
            GeoPoint target = atVertex ? other.Points[vertex] : other.PointAt(near.Along).Rounded();
            target = _moved.GetValueOrDefault(target, target);
            if (other.Points[vertex] == end || (!atEnd && _lines[near.Line].Level != _lines[line].Level))
            {
                continue;
            }

            if (!atVertex)
            {
                _inserted.GetOrAdd(near.Line).Add((near.Along, target));
            }

            _moved[end] = target;
            _loose.ExceptWith([end, target]);
            _review.Add(Topic.Joined,
                $"{_lines[line].Label} ends {near.FeetAway:0.0} ft from {_lines[near.Line].Label}, at {end.Spoken()}");
            return;
        }
    }

    private void ReportNearMiss(int line, double along, GeoPoint end)
    {
        double ahead = _lines[line].Line.BearingAt(along) + (along == 0 ? 180 : 0);
        bool FacesAnEnd(NearPoint near) => near.Line >= line && _lines[near.Line].Line.PointAt(near.Along) is var point
            && _loose.Contains(point) && Earth.Angle(ahead, Earth.Bearing(end, point)) < InLineDegrees;
        IEnumerable<NearPoint> misses =
            Others(line, along, end, SuspectBesideFt).Concat(Others(line, along, end, SuspectGapFt).Where(FacesAnEnd));
        foreach (NearPoint near in misses.Take(1))
        {
            _review.Add(Topic.NotJoined,
                $"{_lines[line].Label} stops {near.FeetAway:0} ft from {_lines[near.Line].Label}, at {end.Spoken()}; "
                + "if they join, correct the line or raise --snap-ft");
        }
    }

    private GroundLine Redrawn(int index)
    {
        GroundLine line = _lines[index].Line;
        return new GroundLine(
            line.Points.Select((point, i) => (Along: line.AlongAt(i), Point: _moved.GetValueOrDefault(point, point)))
            .Concat(_inserted.GetValueOrDefault(index) ?? []).OrderBy(vertex => vertex.Along).Select(vertex => vertex.Point));
    }
}
