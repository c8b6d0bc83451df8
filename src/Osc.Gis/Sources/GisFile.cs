using NetTopologySuite.Geometries;
using Osc.Files;
using Osc.Track;

namespace Osc.Gis;

/// <summary>A feature, way or row of a GIS file, whatever its format.</summary>
/// <param name="Label">How a person finds it in the file, such as <c>feature 12</c>.</param>
internal sealed record GisFeature(string Label, Geometry? Shape, Attributes Attributes);

/// <summary>The features of one file.</summary>
internal sealed record GisFile(string Path, IReadOnlyList<GisFeature> Features)
{
    public const int MaxBytes = 1 << 30;

    private static readonly string[] ShapefileParts = [".dbf", ".shx", ".prj"];

    /// <summary>What OpenStreetMap's <c>railway</c> tag says of single points.</summary>
    public Dictionary<GeoPoint, string> PointTags { get; init; } = [];

    /// <summary>Tells the format from the content, since names such as <c>.json</c> and <c>.txt</c> say little.</summary>
    /// <param name="readTable">Reads text that is neither JSON nor XML.</param>
    public static GisFile Read(string path, Review review, Func<byte[], GisFile> readTable)
    {
        byte[] head = new byte[16];
        using (Stream stream = TextFile.OpenBytes(path))
        {
            stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        }

        if (WhyUnsupported(path, head) is { } cause)
        {
            throw new InputException($"{path}: {cause}");
        }

        if (head is [0, 0, 0x27, 0x0A, ..])
        {
            return ShapefileSource.Read(path, review);
        }

        byte[] text = TextFile.ReadUtf8(path, MaxBytes);
        return text.AsSpan().TrimStart(" \t\r\n"u8) switch
        {
            [] => throw new InputException($"{path}: the file is empty"),
            [(byte)'{' or (byte)'[', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..] => GeoJsonSource.Read(path, text),
            [(byte)'<', ..] => OsmSource.Read(path, text, review),
            _ => readTable(text),
        };
    }

    public InputException Error(GisFeature feature, string cause) => new($"{Path}: {feature.Label}: {cause}");

    /// <summary>The attribute that a flag names, which must exist; or else the first of the usual names that does.</summary>
    public string? Field(string? chosen, params string[] usual)
    {
        bool Exists(string name) => Features.Any(feature => feature.Attributes.Has(name));
        return chosen is null ? Array.Find(usual, Exists)
            : Exists(chosen) ? chosen
            : throw new InputException(
                $"{Path}: no feature has the attribute \"{Spelling.Shorten(chosen)}\"; {SuggestField(chosen)}");
    }

    public string SuggestField(string wanted)
    {
        string[] names = [.. Features.SelectMany(feature => feature.Attributes.Names).Distinct().Take(40)];
        return names.Length == 0 ? "the file has no attributes" : Spelling.Suggest(wanted, names);
    }

    /// <summary>The features that meet every filter. Filters on one attribute are alternatives.</summary>
    public List<GisFeature> Select(IReadOnlyList<AttributeFilter> filters, Review review)
    {
        IGrouping<string, AttributeFilter>[] fields =
            [.. filters.GroupBy(filter => Field(filter.Field)!, StringComparer.OrdinalIgnoreCase)];
        List<GisFeature> kept = [.. Features.Where(feature => fields.All(field => field.Any(
            filter => feature.Attributes[field.Key].Equals(filter.Value, StringComparison.OrdinalIgnoreCase))))];
        if (kept.Count < Features.Count)
        {
            string detail = $"{Path}: the filter leaves out {Features.Count - kept.Count:N0} of "
                + Spelling.Count(Features.Count, "feature");
            review.Add(Topic.FeatureLeftOut, kept.Count > 0 ? detail : throw new InputException(detail));
        }

        return kept;
    }

    /// <summary>Refuses what cannot be longitude and latitude.</summary>
    public GeoPoint Degrees(GisFeature feature, Coordinate place)
    {
        (double x, double y) = (Math.Abs(place.X), Math.Abs(place.Y));
        return x <= 180 && y <= 90 ? new GeoPoint(place.X, place.Y).Rounded()
            : x <= 90 && y <= 180 ? throw Error(feature, $"{place.Y} is no latitude; longitude and latitude seem to be swapped")
            : double.IsFinite(x + y)
                ? throw Error(feature, Projected($"{place.X}, {place.Y} is not longitude, latitude in degrees"))
            : throw Error(feature, "a coordinate is not a number");
    }

    public static string Projected(string evidence) =>
        $"{evidence}: the coordinates seem to be projected. Save the file in WGS 84 (EPSG:4326)";

    private static string? WhyUnsupported(string path, ReadOnlySpan<byte> head) =>
        ShapefileParts.Contains(System.IO.Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
            ? "name the shapefile's .shp file"
        : head.StartsWith("PK\u0003\u0004"u8) ? "this is a zip archive or a workbook; unpack it, or save it as CSV"
        : head.StartsWith("SQLite format"u8) ? "this is a GeoPackage; save the layer as GeoJSON or a shapefile"
        : head.IndexOf("OSMHeader"u8) >= 0 ? "this is OpenStreetMap PBF; convert it to OpenStreetMap XML"
        : null;
}
