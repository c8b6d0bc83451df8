using Osc.Track;

namespace Osc.Gis;

/// <summary>Which posts stand beside which strands.</summary>
internal sealed class PostSurvey
{
    private const double FarFt = 2 * Earth.FeetPerMile;

    private readonly Dictionary<Strand, List<Sighting>> _beside = [];

    public PostSurvey(IReadOnlyList<Post> posts, IReadOnlyList<Strand> strands, double withinFt, Review review)
    {
        var index = new LineIndex([.. strands.Select(strand => strand.Line)]);
        foreach (Post post in posts)
        {
            NearPoint[] near = [.. index.Near(post.Point, withinFt).DistinctBy(point => point.Line)];
            foreach (NearPoint point in near)
            {
                _beside.GetOrAdd(strands[point.Line])
                    .Add(new Sighting(post, Abreast(strands[point.Line].Line, point.Along, post), point.FeetAway));
            }

            if (near.Length > 0)
            {
                Near.Add(post);
            }
            else
            {
                review.Add(Topic.PostLeftOut,
                    $"{post} is too far from the track: {HowFar(index, post.Point)}, and the limit is {withinFt:N0} ft");
            }
        }
    }

    /// <summary>The posts that stand beside some strand.</summary>
    public List<Post> Near { get; } = [];

    public IReadOnlyList<Sighting> Beside(Strand strand) => _beside.GetValueOrDefault(strand) ?? [];

    private static string HowFar(LineIndex index, GeoPoint point) =>
        index.Near(point, FarFt).Select(near => $"{near.FeetAway:N0} ft").FirstOrDefault()
        ?? (Math.Abs(point.Longitude) <= 90 && index.Near(new GeoPoint(point.Latitude, point.Longitude), FarFt).Any()
            ? "its longitude and latitude seem to be swapped"
            : "over 2 miles");

    // A post just past the end of a line does not stand at that end.
    private static double Abreast(GroundLine line, double along, Post post)
    {
        if (along > 0 && along < line.Feet)
        {
            return along;
        }

        GeoPoint end = line.PointAt(along);
        double offLine = double.DegreesToRadians(Earth.Bearing(end, post.Point) - line.BearingAt(along));
        return along + (Earth.FeetBetween(end, post.Point) * Math.Cos(offLine));
    }
}
