using NetTopologySuite.Geometries;
using Osc.Track;

namespace Osc.Gis;

/// <summary>Distances and directions on the WGS 84 ellipsoid. A sphere would be out by up to 30 ft in a mile.</summary>
internal static class Earth
{
    public const double FeetPerMile = 5280;

    private const double EquatorRadiusFt = 6_378_137 / 0.3048;
    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);

    /// <summary>The chord through the ellipsoid, bent to its curvature: within an inch of the geodesic over 50 miles.</summary>
    public static double FeetBetween(GeoPoint a, GeoPoint b)
    {
        ((double ax, double ay, double az), (double bx, double by, double bz)) = (InSpace(a), InSpace(b));
        double chord = Math.Sqrt(((ax - bx) * (ax - bx)) + ((ay - by) * (ay - by)) + ((az - bz) * (az - bz)));
        (double meridian, double normal) = Radii((a.Latitude + b.Latitude) / 2);
        double diameter = 2 * Math.Sqrt(meridian * normal);
        return diameter * Math.Asin(Math.Min(1, chord / diameter));
    }

    public static (double East, double North) FeetPerDegree(double latitude)
    {
        (double meridian, double normal) = Radii(latitude);
        return (double.DegreesToRadians(normal * Math.Cos(double.DegreesToRadians(latitude))), double.DegreesToRadians(meridian));
    }

    /// <summary>Degrees clockwise from north, from 0 to 360.</summary>
    public static double Bearing(GeoPoint from, GeoPoint to)
    {
        Coordinate step = new FlatMap(from).Place(to);
        return (double.RadiansToDegrees(Math.Atan2(step.X, step.Y)) + 360) % 360;
    }

    /// <summary>The angle between two bearings, from 0 to 180.</summary>
    public static double Angle(double a, double b) => Math.Abs(Math.IEEERemainder(a - b, 360));

    /// <summary>A place as map programs take it in a search box: latitude first.</summary>
    public static string Spoken(this GeoPoint point) => $"{point.Latitude:0.000000}, {point.Longitude:0.000000}";

    public static Coordinate ToCoordinate(this GeoPoint point) => new(point.Longitude, point.Latitude);

    /// <summary>To about a centimetre, so that a point is the same once it has been written and read again.</summary>
    public static GeoPoint Rounded(this GeoPoint point) =>
        new(Math.Round(point.Longitude, 7) + 0.0, Math.Round(point.Latitude, 7) + 0.0);

    private static (double Meridian, double Normal) Radii(double latitude)
    {
        double sine = Math.Sin(double.DegreesToRadians(latitude));
        double squeeze = 1 - (EccentricitySquared * sine * sine);
        double normal = EquatorRadiusFt / Math.Sqrt(squeeze);
        return (normal * (1 - EccentricitySquared) / squeeze, normal);
    }

    private static (double X, double Y, double Z) InSpace(GeoPoint point)
    {
        (double sinLatitude, double cosLatitude) = Math.SinCos(double.DegreesToRadians(point.Latitude));
        (double sinLongitude, double cosLongitude) = Math.SinCos(double.DegreesToRadians(point.Longitude));
        double normal = Radii(point.Latitude).Normal;
        return (normal * cosLatitude * cosLongitude, normal * cosLatitude * sinLongitude,
            normal * (1 - EccentricitySquared) * sinLatitude);
    }
}
