using System.Globalization;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using Osc.Files;
using Osc.Track;

namespace Osc.Gis;

/// <summary>A milepost as it was surveyed.</summary>
internal sealed record Post(string Label, Milepost Milepost, GeoPoint Point)
{
    public double Miles => (double)Milepost.Units / Milepost.UnitsPerMile;

    public Series Series => new(Milepost.Prefix, Milepost.Suffix);

    public override string ToString() => $"MP {Milepost} ({Label}, at {Point.Spoken()})";
}

/// <summary>Reads the file of mileposts.</summary>
internal static partial class PostSource
{
    private const uint MostUnits = 10_000 * Milepost.UnitsPerMile;

    public static string[] Fields { get; } =
        ["milepost", "mp", "mile_post", "mile post", "mileposts", "mile", "miles", "mileage"];

    public static List<Post> Read(string path, ImportOptions options, Review review)
    {
        GisFile file = GisFile.Read(path, review, text => MilepostTable.Read(path, text, options.Fields));
        if (file.Features.Count == 0)
        {
            return [];
        }

        string field = file.Field(options.Fields.Milepost, Fields)
            ?? throw new InputException(
                $"{path}: no attribute holds the milepost; name it with --milepost-field: {file.SuggestField("milepost")}");
        var posts = new List<Post>();
        string? firstCause = null;
        foreach (GisFeature feature in file.Select(options.MilepostFilters, review))
        {
            string text = feature.Attributes[field];
            Milepost? milepost = Parse(text);
            if (feature.Shape is IPuntal and Geometry { NumPoints: 1 } && milepost is not null)
            {
                posts.Add(new Post(feature.Label, milepost.Value, file.Degrees(feature, feature.Shape.Coordinate)));
                continue;
            }

            string cause = milepost is null
                ? $"{feature.Label}: \"{Spelling.Shorten(text)}\" is no milepost from 0 to 9999.9999"
                : $"{feature.Label}: MP {milepost} has no single point, in decimal degrees";
            review.Add(Topic.PostLeftOut, cause);
            firstCause ??= cause;
        }

        return posts.Count > 0 ? posts : throw new InputException($"{path}: no milepost can be read; {firstCause}");
    }

    /// <summary>Beyond what track files allow: a decimal comma, <c>MP12</c>, and the noise of a floating-point column.</summary>
    public static Milepost? Parse(string text)
    {
        string bare = Lead().Replace(text, "").Replace(',', '.');
        if (decimal.TryParse(bare, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal miles))
        {
            bare = decimal.Round(miles, 4).ToString(CultureInfo.InvariantCulture);
        }

        return Milepost.TryParse(bare, out Milepost milepost) && milepost.Units < MostUnits ? milepost : null;
    }

    [GeneratedRegex(@"^\s*(milepost|mile|m\.?p\.?)(?![a-z])[\s:]*", RegexOptions.IgnoreCase)]
    private static partial Regex Lead();
}
