using System.Text;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Esri;
using Osc.Files;

namespace Osc.Gis.Tests;

public sealed class SourceFileTests : IDisposable
{
    private const string Osm = """
        <?xml version="1.0" encoding="UTF-8"?>
        <osm version="0.6">
          <way id="10"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="99"/><nd ref="4"/><tag k="railway" v="rail"/></way>
          <way id="11"><nd ref="4"/><nd ref="2"/><nd ref="5"/><tag k="railway" v="rail"/><tag k="service" v="spur"/></way>
          <way id="12"><nd ref="1"/><nd ref="5"/><tag k="highway" v="service"/></way>
          <way id="13" action="delete"><nd ref="1"/><nd ref="4"/><tag k="railway" v="rail"/></way>
          <node id="1" lon="-100.01" lat="40"/><node id="3" lon="-99.99" lat="40"/>
          <node id="2" lon="-100" lat="40"><tag k="railway" v="TAG"/></node>
          <node id="4" lon="-100.005" lat="39.9995"/><node id="5" lon="-99.995" lat="40.0005"/>
        </osm>
        """;

    private readonly Sketch _map = new Sketch().Line((0, 0), (28_016.34, 0));

    public void Dispose() => _map.Dispose();

    [Theory]
    [InlineData("milepost,lon,lat\n10.5,-100,40\n15.75,-99.9,40\n")]
    [InlineData("Posts, as surveyed\r\n\r\n Lat ; LONGITUDE ; MP \r\n40,0;-100,0;10,5\r\n;;\r\n40,0;-99,9;MP 15,75\r\n")]
    [InlineData("sep=;\nX;Y;Milepost;Note\n-100;40;0010.50;\"a; b\nc\"\n-99.9;40;15.750;\n")]
    [InlineData("\uFEFFnote\tmp\tlat\tlng\n\t10.5\t40\t-100\n\t15.75\t40\t-99.9")]
    [InlineData("\"mp\",\"x\",\"y\"\n\"15,75\",\"-99,9\",\"40\"\n\"10,5\",\"-100\",\"40\"\nTotal: 2\n")]
    public void A_milepost_table_reads_the_same_however_it_was_saved(string table)
    {
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            Assert.Equal(["10.5-15.75"], WithPosts(_map.Files.Write("posts.csv", encoding.GetBytes(table))).Spans("MAIN"));
        }
    }

    [Theory]
    [InlineData("mp,x,y\n1,500000,4400000",
        "line 2: 500000, 4400000 is not longitude, latitude in degrees: the coordinates seem to be projected")]
    [InlineData("mp,x,y\n1,40,-100", "seem to be swapped")]
    [InlineData("mp,x,y\n10,5,-100,40", "line 2: 4 cells under 3 columns")]
    [InlineData("mp;x;y\n1,234;-100.0;40.0", "could hold thousands or decimals")]
    [InlineData("mp,x,y,note\n1,-100,40,\"open\n2,-99.98,40,\n", "line 2: a quotation mark is never closed")]
    [InlineData("mp,x,y,MP\n1,-100,40,2", "is given twice")]
    [InlineData("mp,a,b\n1,-100,40", "--longitude-field")]
    [InlineData("milpost,x,y\n1,-100,40", "did you mean \"milpost\"?")]
    [InlineData("mp,x,y\n1,100W,40N", "no milepost can be read")]
    [InlineData("", "the file is empty")]
    public void An_ambiguous_table_is_refused_by_its_cause(string table, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => WithPosts(_map.Files.Write("posts.csv", table))).Message);

    [Theory]
    [InlineData("""{"type":"LineString","coordinates":[[500000,4400000],[501000,4400000]]}""", "projected")]
    [InlineData("""{"type":"LineString","coordinates":[[0,0],[80,10]]}""", "projected")]
    [InlineData("""{"crs":{"type":"name","properties":{"name":"EPSG:26914"}},"features":[]}""",
        "EPSG:26914: the coordinates seem to be projected")]
    [InlineData("""{"type":"LineString","coordinates":[[40,-100],[40,-100.1]]}""", "swapped")]
    [InlineData("""{"type":"LineString","coordinates":[[179.99,0],[-179.99,0]]}""", "180th meridian")]
    [InlineData("""{"type":"LineString","coordinates":[[1],["a",2]]}""", "feature 1: not a valid GeoJSON geometry")]
    [InlineData("""{"type":"Point","coordinates":[-100,40]}""", "no line of railway track")]
    [InlineData("""{"type":"FeatureCollection","features":[""", "not valid JSON")]
    [InlineData("[1, 2]", "not GeoJSON")]
    [InlineData("<kml/>", "not OpenStreetMap XML")]
    [InlineData("<osm><node", "not valid XML")]
    [InlineData("<!DOCTYPE osm [<!ENTITY a 'b'>]><osm/>", "DTD")]
    [InlineData("PK\u0003\u0004", "zip archive")]
    [InlineData("a,b\n1,2", "not GeoJSON, a shapefile or OpenStreetMap XML")]
    public void Unusable_lines_are_refused_by_their_cause_and_nothing_is_written(string text, string cause)
    {
        Assert.Contains(cause, Assert.Throws<InputException>(() => WithLines(_map.Files.Write("input", text))).Message);
        Assert.False(Path.Exists(_map.Out));
    }

    [Fact]
    public void A_flag_that_names_no_attribute_is_refused() => Assert.Contains(
        "no feature has the attribute \"brdge\"; did you mean \"bridge\"?",
        Assert.Throws<InputException>(() => _map.Line("bridge=yes", (9, -9), (9, 99))
            .Import(options => options with { Fields = new() { Bridge = "brdge" } })).Message);

    [Theory]
    [InlineData("level_crossing", 2, 0)]
    [InlineData("railway_crossing", 0, 1)]
    public void OpenStreetMap_gives_its_rail_ways_and_its_word_on_a_flat_crossing(string tag, int switches, int diamonds)
    {
        Imported made =
            WithLines(_map.Files.Write("map.osm", Encoding.Unicode.GetBytes(Osm.Replace("TAG", tag, StringComparison.Ordinal))));

        Assert.Equal(5603, made.Blocks("MAIN").Sum(block => (double)block.Length.Feet), 1.5);
        Assert.Equal((switches, diamonds), (made.Data.Switches.Count, made.Data.Diamonds.Count));
        Assert.Equal(["way 10: the track beside 1 node that the file lacks"], made.Notes(Topic.FeatureLeftOut));
    }

    [Fact]
    public void A_tagged_diamond_outweighs_a_difference_of_layer()
    {
        string text = Osm.Replace("TAG", "railway_crossing", StringComparison.Ordinal)
            .Replace("k=\"service\" v=\"spur\"", "k=\"layer\" v=\"1\"", StringComparison.Ordinal);

        Imported made = WithLines(_map.Files.Write("map.osm", text));

        Assert.Equal((1, 0), (made.Data.Diamonds.Count, made.Data.GradeSeparations.Count));
    }

    [Fact]
    public void Shapefiles_give_lines_and_posts()
    {
        string posts = Shapes("posts", [(new Point(-100, 40), "MILEPOST", 10.5), (new Point(-99.9, 40), "MILEPOST", 15.75)]);

        Imported made = _map.Import(options => options with { Lines = Lines(), Mileposts = posts });

        Assert.Equal(["10.5-15.75"], made.Spans("MAIN"));
        Assert.Single(made.Data.GradeSeparations);
    }

    [Theory]
    [InlineData("prj", "PROJCS[\"NAD_1983_UTM_Zone_14N\",GEOGCS[\"GCS_North_American_1983\"]]",
        "NAD_1983_UTM_Zone_14N: the coordinates seem to be projected")]
    [InlineData("dbf", "cut short", "damaged")]
    [InlineData("dbf", null, ".dbf file is missing")]
    public void A_projected_or_broken_shapefile_is_refused(string part, string? content, string cause)
    {
        string lines = Lines();
        File.Delete(Path.ChangeExtension(lines, part));
        if (content is not null)
        {
            File.WriteAllText(Path.ChangeExtension(lines, part), content);
        }

        Assert.Contains(cause, Assert.Throws<InputException>(() => WithLines(lines)).Message);
    }

    [Fact]
    public void A_shapefile_that_was_cut_short_is_refused()
    {
        string lines = Lines();
        File.WriteAllBytes(lines, File.ReadAllBytes(lines)[..188]);

        Assert.Contains("damaged", Assert.Throws<InputException>(() => WithLines(lines)).Message);
    }

    [Fact]
    public void A_shapefile_with_the_table_of_another_is_refused()
    {
        string other = Shapes("other", [(new Point(-100, 40), "BRIDGE", "F")]);
        string lines = Lines();
        File.Copy(Path.ChangeExtension(other, "dbf"), Path.ChangeExtension(lines, "dbf"), overwrite: true);

        Assert.Contains("damaged", Assert.Throws<InputException>(() => WithLines(lines)).Message);
    }

    private string Lines() => Shapes("lines",
        [(new LineString([new(-100, 40), new(-99.9, 40)]), "BRIDGE", "F"),
            (new LineString([new(-99.95, 39.99), new(-99.95, 40.01)]), "BRIDGE", "T")]);

    private string Shapes(string name, (Geometry Shape, string Field, object Value)[] features)
    {
        string path = _map.Files.PathOf($"{name}.shp");
        Shapefile.WriteAllFeatures(
            features.Select(item => new Feature(item.Shape, new AttributesTable { { item.Field, item.Value } })), path);
        return path;
    }

    private Imported WithPosts(string path) => _map.Import(options => options with { Mileposts = path });

    private Imported WithLines(string path) => _map.Import(options => options with { Lines = path });
}
