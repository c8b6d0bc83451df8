using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using Osc.Files;
using Osc.Track;

namespace Osc.Gis;

/// <summary>Reads the ways of OpenStreetMap XML that have a <c>railway</c> tag.</summary>
internal sealed class OsmSource(string path, Review review)
{
    private readonly Dictionary<string, Coordinate> _nodes = [];
    private readonly Dictionary<GeoPoint, string> _pointTags = [];
    private readonly List<XElement> _ways = [];

    public static GisFile Read(string path, byte[] utf8, Review review)
    {
        try
        {
            // The text is UTF-8 by now, whatever its declaration says. Entities are refused: they could name other files.
            using var text = new StreamReader(new MemoryStream(utf8));
            using var xml = XmlReader.Create(text, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit });
            return new OsmSource(path, review).Read(xml);
        }
        catch (XmlException e)
        {
            throw new InputException($"{path}: not valid XML: {e.Message}", e);
        }
    }

    private static string? Value(XElement element, string name) => element.Attribute(name)?.Value.Trim();

    private GisFile Read(XmlReader xml)
    {
        xml.MoveToContent();
        if (xml.LocalName != "osm")
        {
            throw new InputException(
                $"{path}: this is not OpenStreetMap XML: its root is <{Spelling.Shorten(xml.LocalName)}>, not <osm>");
        }

        while (!xml.EOF)
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "node" or "way" })
            {
                Add((XElement)XNode.ReadFrom(xml));
            }
            else
            {
                xml.Read();
            }
        }

        return new GisFile(path, [.. _ways.Select(Way)]) { PointTags = _pointTags };
    }

    private void Add(XElement element)
    {
        if (Value(element, "action") == "delete" || Value(element, "visible") == "false")
        {
            return;
        }

        string railway = Tags(element)["railway"];
        if (element.Name.LocalName == "way" && railway.Length > 0)
        {
            _ways.Add(element);
        }
        else if (element.Name.LocalName == "node" && Place(element) is { } place)
        {
            _nodes[Value(element, "id") ?? ""] = place;
            if (railway.Length > 0)
            {
                _pointTags[new GeoPoint(place.X, place.Y).Rounded()] = railway;
            }
        }
    }

    private Attributes Tags(XElement element) => new(
        $"{path}: {element.Name.LocalName} {Value(element, "id")}",
        element.Elements(element.Name.Namespace + "tag").Select(tag => (Value(tag, "k") ?? "", Value(tag, "v"))));

    private Coordinate? Place(XElement node)
    {
        double Number(string name) =>
            double.TryParse(Value(node, name), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                ? value
                : throw new InputException($"{path}: node {Value(node, "id") ?? Value(node, "ref")}: \"{name}\" is not a number");
        return Value(node, "lon") is null && Value(node, "lat") is null ? null : new Coordinate(Number("lon"), Number("lat"));
    }

    // An extract that was cut to a box lacks some nodes. To join across them would invent track.
    private GisFeature Way(XElement way)
    {
        string label = $"way {Value(way, "id")}";
        List<List<Coordinate>> parts = [[]];
        foreach (XElement node in way.Elements(way.Name.Namespace + "nd"))
        {
            if ((Place(node) ?? _nodes.GetValueOrDefault(Value(node, "ref") ?? "")) is { } place)
            {
                parts[^1].Add(place);
            }
            else
            {
                parts.Add([]);
            }
        }

        if (parts.Count > 1)
        {
            review.Add(
                Topic.FeatureLeftOut, $"{label}: the track beside {Spelling.Count(parts.Count - 1, "node")} that the file lacks");
        }

        return new GisFeature(label,
            new MultiLineString([.. parts.Where(part => part.Count > 1).Select(part => new LineString([.. part]))]), Tags(way));
    }
}
