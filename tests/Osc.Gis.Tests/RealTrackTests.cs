using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using Osc.Track;
using Xunit.Abstractions;

namespace Osc.Gis.Tests;

[Requirement("OSC-77")]
public sealed class RealTrackTests(ITestOutputHelper output) : IDisposable
{
    private const double MilesAllowed = 0.02;
    private const double SamePlaceFt = 5;

    private readonly TempFolder _files = new();

    private static string Posts => Repository.RealData("la-grande/mileposts.geojson");

    public void Dispose() => _files.Dispose();

    [SkippableFact]
    [Requirement("OSC-80")]
    public void La_Grande_has_one_main_whose_mileposts_follow_the_posts()
    {
        Imported made = Import("la-grande/lines.geojson", Posts);
        var main = new GroundLine(made.Blocks("MAIN").SelectMany(block => block.Geometry));
        List<Post> posts = Read(Posts);
        double[] along = [.. posts.Select(post => new LineIndex([main]).Near(post.Point, 250).First().Along)];

        // The lines that bear the subdivision's name, by Vincenty's formula.
        Assert.Equal(17.865, main.Feet / 5280, 0.001);
        Assert.Equal(7, posts.Count);
        double worst = Enumerable.Range(0, 60).Max(tenth => Math.Abs(
            made.MilesAt("MAIN", main.PointAt(double.Lerp(along[tenth / 10], along[(tenth / 10) + 1], tenth % 10 / 10.0))) - (211
                + (tenth / 10.0))));
        output.WriteLine($"Worst error at each tenth between posts: {worst:0.0000} mile");
        Assert.InRange(worst, 0, MilesAllowed);
        Assert.All(
            made.Blocks("RIETH SIDING").Concat(made.Blocks("PENDLETON SIDING"))
                .SelectMany(block => block.Geometry, (block, point) => (block.Track, point)),
            spot => Assert.Equal(made.MilesAt("MAIN", spot.point), made.MilesAt(spot.Track, spot.point), 0.002));
    }

    [SkippableFact]
    [Requirement("OSC-80")]
    public void A_La_Grande_post_that_is_withheld_is_found_again()
    {
        foreach ((int i, Post post) in Read(Posts).Index())
        {
            JsonNode others = JsonNode.Parse(File.ReadAllText(Posts))!;
            others["features"]!.AsArray().RemoveAt(i);

            double miles = Import("la-grande/lines.geojson", _files.Write("posts.geojson", others.ToJsonString()))
                .MilesAt("MAIN", post.Point);

            output.WriteLine($"MP {post.Milepost} withheld: error {miles - post.Miles:0.0000} mile");
            Assert.Equal(post.Miles, miles, MilesAllowed);
        }
    }

    [SkippableFact]
    public void La_Grande_has_the_same_main_with_no_attributes_at_all()
    {
        JsonNode bare = JsonNode.Parse(File.ReadAllText(Repository.RealData("la-grande/lines.geojson")))!;
        bare["features"]!.AsArray().ToList().ForEach(feature => feature!["properties"] = null);

        var made = new Imported(
            new(_files.Write("bare.geojson", bare.ToJsonString()), "XRR", 1) { Mileposts = Posts }, _files.PathOf("out"));

        Assert.Equal(Import("la-grande/lines.geojson", Posts).Spans("MAIN"), made.Spans("MAIN"));
    }

    [SkippableFact]
    public void Baltimore_keeps_its_bridges_apart_from_its_diamonds()
    {
        Imported made = Import("baltimore/baltimore_rail.osm");

        output.WriteLine(made.Result.Summary());
        Assert.Equal((6, 8), (made.Data.Diamonds.Count, made.Data.GradeSeparations.Count));
        Assert.Empty(made.Notes(Topic.Bridge));
    }

    [SkippableFact]
    public void Kansas_City_geometry_finds_the_tagged_diamonds_and_every_tagged_switch_with_three_legs()
    {
        Imported made = Import("kansas-city/tracks.geojson");
        ILookup<string, GeoPoint> tagged =
            GisFile.Read(Repository.RealData("kansas-city/nodes.geojson"), new Review(), _ => throw new FormatException())
            .Features.ToLookup(
                node => node.Attributes["railway"], node => new GeoPoint(((Point)node.Shape!).X, ((Point)node.Shape).Y));

        output.WriteLine(made.Result.Summary());
        Assert.Equal(32, Found("diamonds", [.. tagged["railway_crossing"]],
            [.. made.Data.Diamonds.Select(item => made.Layout.Find(item.A)!.Value.Point!.Value)]));
        Assert.InRange(Found("switches", [.. tagged["switch"]],
            [.. made.Data.Switches.Select(item => made.Layout.PointOf(item.Node)!.Value)]), 1595 - 19, 1595);
    }

    private static List<Post> Read(string path) => PostSource.Read(path, new ImportOptions("", "XRR", 1), new Review());

    private static int CountNear(GeoPoint[] points, GeoPoint[] others)
    {
        var index = new LineIndex([.. others.Select(point => new GroundLine([point]))]);
        return points.Count(point => index.Near(point, SamePlaceFt).Any());
    }

    private int Found(string what, GeoPoint[] tagged, GeoPoint[] found)
    {
        int count = CountNear(tagged, found);
        output.WriteLine($"{count} of {tagged.Length} tagged {what} found, "
            + $"and {found.Length - CountNear(found, tagged)} that are not tagged");
        return count;
    }

    private Imported Import(string lines, string? posts = null) =>
        new(new ImportOptions(Repository.RealData(lines), "XRR", 1) { Mileposts = posts },
            _files.PathOf(Path.GetRandomFileName()));
}
