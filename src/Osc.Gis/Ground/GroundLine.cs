using Osc.Track;

namespace Osc.Gis;

/// <summary>A line of two or more points, measured in feet of ground from its first.</summary>
internal sealed class GroundLine
{
    private readonly GeoPoint[] _points;
    private readonly double[] _along;

    public GroundLine(IEnumerable<GeoPoint> points)
    {
        _points = WithoutRepeats(points);
        _along = new double[_points.Length];
        for (int i = 1; i < _points.Length; i++)
        {
            _along[i] = _along[i - 1] + Earth.FeetBetween(_points[i - 1], _points[i]);
        }
    }

    public IReadOnlyList<GeoPoint> Points => _points;

    public double Feet => _along[^1];

    public double AlongAt(int vertex) => _along[vertex];

    public GeoPoint PointAt(double along)
    {
        int i = SegmentAt(along);
        (GeoPoint a, GeoPoint b) = (_points[i], _points[i + 1]);
        double share = (along - _along[i]) / (_along[i + 1] - _along[i]);
        return share >= 1 ? b
            : share > 0 ? new GeoPoint(double.Lerp(a.Longitude, b.Longitude, share), double.Lerp(a.Latitude, b.Latitude, share))
            : a;
    }

    public double BearingAt(double along)
    {
        int i = SegmentAt(along);
        return Earth.Bearing(_points[i], _points[i + 1]);
    }

    /// <summary>The points from one distance to a greater one.</summary>
    public IEnumerable<GeoPoint> Between(double from, double to)
    {
        yield return PointAt(from);
        for (int i = SegmentAt(from) + 1; i < _points.Length - 1 && _along[i] < to; i++)
        {
            yield return _points[i];
        }

        yield return PointAt(to);
    }

    public GroundLine Reversed() => new(Enumerable.Reverse(_points));

    private static GeoPoint[] WithoutRepeats(IEnumerable<GeoPoint> points)
    {
        var kept = new List<GeoPoint>();
        foreach (GeoPoint point in points.Where(point => kept.Count == 0 || point != kept[^1]))
        {
            kept.Add(point);
        }

        return kept.Count == 1 ? [kept[0], kept[0]] : [.. kept];
    }

    private int SegmentAt(double along)
    {
        int found = Array.BinarySearch(_along, along);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, _points.Length - 2);
    }
}
