using System.Text.Json.Nodes;
using Osc.Track;

namespace Osc.Gis.Tests;

/// <summary>Invented GIS files, drawn in feet east and north of a point on the plains.</summary>
internal sealed class Sketch : IDisposable
{
    public const int Number = 7;

    // At latitude 40, from the tables of the length of a degree: 85,393.8 m and 111,034.6 m.
    private const double FeetPerDegreeEast = 280_163.4;
    private const double FeetPerDegreeNorth = 364_286.8;

    private readonly JsonArray _lines = [];
    private readonly JsonArray _posts = [];

    public TempFolder Files { get; } = new();

    public string Out => Files.PathOf("out");

    public ImportOptions Options => new(Save("lines.geojson", _lines), "XRR", Number)
    {
        Mileposts = _posts.Count > 0 ? Save("posts.geojson", _posts) : null,
    };

    public static GeoPoint At(double x, double y) => new(-100 + (x / FeetPerDegreeEast), 40 + (y / FeetPerDegreeNorth));

    public Sketch Line(params (double X, double Y)[] points) => Line("", points);

    /// <param name="tags">Such as <c>service=siding;name=Ash</c>.</param>
    public Sketch Line(string tags, params (double X, double Y)[] points)
    {
        _lines.Add(Feature(tags, "LineString", new JsonArray([.. points.Select(point => Position(point.X, point.Y))])));
        return this;
    }

    public Sketch Siding(double from, double to, double y = 15, string tags = "") =>
        Line(tags, (from, 0), (from + 300, y), (to - 300, y), (to, 0));

    public Sketch Post(string milepost, double x, double y = 20)
    {
        _posts.Add(Feature($"milepost={milepost}", "Point", Position(x, y)));
        return this;
    }

    public Imported Import(Func<ImportOptions, ImportOptions>? change = null) => new(change?.Invoke(Options) ?? Options, Out);

    public void Dispose() => Files.Dispose();

    private static JsonArray Position(double x, double y) => [At(x, y).Longitude, At(x, y).Latitude];

    private static JsonObject Feature(string tags, string type, JsonArray coordinates) => new()
    {
        ["type"] = "Feature",
        ["properties"] = new JsonObject(tags.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(tag => tag.Split('='))
            .Select(tag => KeyValuePair.Create(tag[0], (JsonNode?)tag[1]))),
        ["geometry"] = new JsonObject { ["type"] = type, ["coordinates"] = coordinates },
    };

    private string Save(string name, JsonArray features) =>
        Files.Write(name, $$"""{"type":"FeatureCollection","features":{{features.ToJsonString()}}}""");
}
