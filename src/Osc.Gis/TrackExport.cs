using System.Text;
using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using Osc.Track;
using Location = Osc.Track.Location;

namespace Osc.Gis;

public enum ExportLayer
{
    Blocks,
    Switches,
    Diamonds,
    Mileposts,
}

/// <summary>Track data as GeoJSON (RFC 7946). What has no geometry is still a feature, so that it shows in the table.</summary>
public static class TrackExport
{
    public static byte[] ToGeoJson(TrackDatabase track, IReadOnlyCollection<ExportLayer> layers)
    {
        var layout = new TrackLayout(track.Subdivisions);
        IEnumerable<Feature> Features(ExportLayer layer, SubdivisionData subdivision) => layer switch
        {
            ExportLayer.Blocks => subdivision.Blocks.Select(block => Block(subdivision, block)),
            ExportLayer.Switches => subdivision.Switches.Select(item => Switch(subdivision, item, layout)),
            ExportLayer.Diamonds => subdivision.Diamonds.Select(diamond => Diamond(subdivision, diamond, layout)),
            _ => Mileposts(subdivision, track, layout),
        };
        IEnumerable<Feature> features = layers.Distinct().Order()
            .SelectMany(layer => track.Subdivisions.SelectMany(subdivision => Features(layer, subdivision)));
        string lines = string.Join(",\n", features.Select(feature => JsonSerializer.Serialize(feature, GeoJsonSource.Options)));
        return Encoding.UTF8.GetBytes($"{{\"type\":\"FeatureCollection\",\"features\":[\n{lines}\n]}}\n");
    }

    private static Feature Block(SubdivisionData subdivision, BlockData block) => Feature(
        "block", subdivision, block.Geometry.IsEmpty ? null : new LineString([.. block.Geometry.Select(Earth.ToCoordinate)]),
        ("track", block.Track), ("block", block.Id), ("lowNode", block.LowNode), ("highNode", block.HighNode),
        ("lowMp", block.LowMilepost().ToString()), ("highMp", block.HighMilepost().ToString()),
        ("lengthFt", (double)block.Length.Feet), ("qmb", block.Qmb));

    private static Feature Switch(SubdivisionData subdivision, SwitchData item, TrackLayout layout) => Feature(
        "switch", subdivision, Point(layout.PointOf(item.Node)),
        ("node", item.Node), ("facing", Name(item.Facing)), ("normal", Name(item.Normal)), ("reverse", Name(item.Reverse)),
        ("clearanceFt", (double)item.Clearance.Feet));

    private static Feature Diamond(SubdivisionData subdivision, DiamondData diamond, TrackLayout layout) => Feature(
        "diamond", subdivision, Point(layout.Find(diamond.A)?.Point ?? layout.Find(diamond.B)?.Point),
        ("a", Name(diamond.A.Block)), ("aOffsetFt", (double)diamond.A.Offset.Feet), ("b", Name(diamond.B.Block)),
        ("bOffsetFt", (double)diamond.B.Offset.Feet), ("clearanceFt", (double)diamond.Clearance.Feet));

    /// <summary>Every whole mile of every track, where the checker puts it.</summary>
    private static IEnumerable<Feature> Mileposts(SubdivisionData subdivision, TrackDatabase track, TrackLayout layout) =>
        subdivision.Blocks
            .SelectMany(block => WholeMiles(block).Select(milepost => new Location(subdivision.Number, block.Track, milepost)))
            .Distinct()
            .Select(location => Post(location, track.Locate(location)!.Value, layout));

    private static Feature Post(Location location, TrackPoint point, TrackLayout layout) => Feature(
        "milepost", point.Block.Subdivision, Point(layout.Find(point.Block.Ref)!.PointAt((double)point.Offset.Feet)),
        ("track", location.Track), ("mp", location.Milepost.ToString()), ("block", point.Block.Data.Id),
        ("offsetFt", (double)decimal.Round(point.Offset.Feet, 3)));

    private static IEnumerable<Milepost> WholeMiles(BlockData block)
    {
        const long Mile = Milepost.UnitsPerMile;
        for (long units = (block.Mileposts[0].Units + Mile - 1) / Mile * Mile; units <= block.Mileposts[^1].Units; units += Mile)
        {
            yield return new Milepost(block.Prefix, (uint)units, block.Suffix);
        }
    }

    private static string Name(BlockRef block) => $"{block.Subdivision}/{block.Block}";

    private static Point? Point(GeoPoint? point) => point is { } place ? new Point(place.Rounded().ToCoordinate()) : null;

    private static Feature Feature(
        string kind, SubdivisionData subdivision, Geometry? shape, params (string Name, object Value)[] values)
    {
        var attributes =
            new AttributesTable { { "kind", kind }, { "scac", subdivision.Scac }, { "subdivision", subdivision.Number } };
        foreach ((string name, object value) in values)
        {
            attributes.Add(name, value);
        }

        return new Feature(shape, attributes);
    }
}
