using NetTopologySuite.Geometries;
using Osc.Track;

namespace Osc.Gis;

/// <summary>Feet east and north of one point. It is true to scale for the few thousand feet round that point.</summary>
internal readonly struct FlatMap(GeoPoint origin)
{
    private readonly (double East, double North) _scale = Earth.FeetPerDegree(origin.Latitude);

    public Coordinate Place(GeoPoint point) =>
        new((point.Longitude - origin.Longitude) * _scale.East, (point.Latitude - origin.Latitude) * _scale.North);

    /// <summary>The box, in degrees, that holds all within a distance of the origin.</summary>
    public Envelope Box(double feet)
    {
        var box = new Envelope(origin.ToCoordinate());
        box.ExpandBy(feet / _scale.East, feet / _scale.North);
        return box;
    }
}
