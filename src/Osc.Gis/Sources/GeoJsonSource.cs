using System.Text.Json;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using Osc.Files;

namespace Osc.Gis;

/// <summary>Reads a GeoJSON feature collection, feature or bare geometry.</summary>
internal static partial class GeoJsonSource
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        Converters = { new GeoJsonConverterFactory() },
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    public static GisFile Read(string path, byte[] utf8)
    {
        using JsonDocument document = JsonFile.Parse(utf8, path);
        try
        {
            JsonElement root = document.RootElement;
            if (Member(root, "crs", path) is { } crs && !InDegrees().IsMatch(crs.GetRawText()))
            {
                string name = Member(Member(crs, "properties", path) ?? crs, "name", path)?.ToString() ?? crs.GetRawText();
                throw new InputException($"{path}: {GisFile.Projected($"the coordinate system is {Spelling.Shorten(name)}")}");
            }

            IEnumerable<JsonElement> features = Member(root, "features", path) is { ValueKind: JsonValueKind.Array } list
                ? list.EnumerateArray()
                : (Member(root, "geometry", path) ?? Member(root, "coordinates", path)) is not null ? [root]
                : throw new InputException($"{path}: this is not GeoJSON: it has no list of \"features\"");
            return new GisFile(path, [.. features.Select((feature, i) => Feature(path, $"feature {i + 1}", feature))]);
        }
        catch (InvalidOperationException e)
        {
            throw new InputException($"{path}: some of the text is not valid Unicode", e);
        }
    }

    private static GisFeature Feature(string path, string label, JsonElement feature)
    {
        string place = $"{path}: {label}";
        IEnumerable<JsonProperty> properties =
            Member(feature, "properties", place) is { ValueKind: JsonValueKind.Object } found ? found.EnumerateObject() : [];
        JsonElement? geometry = Member(feature, "coordinates", place) is null ? Member(feature, "geometry", place) : feature;
        return new GisFeature(
            label,
            geometry is { } given ? Shape(given, place) : null,
            new Attributes(place, properties.Select(property => (property.Name, (string?)property.Value.ToString()))));
    }

    private static Geometry? Shape(JsonElement geometry, string place)
    {
        // A line of one point is a common leftover of editing. It is no track, and no reason to refuse the file.
        if (Member(geometry, "coordinates", place) is { ValueKind: JsonValueKind.Array } points
            && points.GetArrayLength() == 1 && Member(geometry, "type", place)?.ToString() == "LineString")
        {
            return null;
        }

        try
        {
            return geometry.Deserialize<Geometry>(Options);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            // The library has no one type of exception for bad input.
            string text = Spelling.Shorten(string.Concat(geometry.GetRawText().Where(letter => !char.IsWhiteSpace(letter))));
            throw new InputException($"{place}: not a valid GeoJSON geometry, with a type and pairs of numbers: {text}", e);
        }
    }

    private static JsonElement? Member(JsonElement owner, string name, string place)
    {
        JsonProperty[] found = owner.ValueKind == JsonValueKind.Object
            ? [.. owner.EnumerateObject().Where(member => member.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase))]
            : [];
        return found switch
        {
            [] or [{ Value.ValueKind: JsonValueKind.Null }] => null,
            [JsonProperty only] => only.Value,
            _ => throw new InputException($"{place}: the key \"{name}\" is given twice"),
        };
    }

    // WGS 84, and the datums that lie within a few feet of it: NAD83 and its revisions, ETRS89, GDA94 and GDA2020.
    [GeneratedRegex(@"CRS:?8[34]|\b(4326|4979|4269|4617|6318|4258|4283|7844)\b", RegexOptions.IgnoreCase)]
    private static partial Regex InDegrees();
}
