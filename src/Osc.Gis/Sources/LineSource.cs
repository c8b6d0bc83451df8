using System.Globalization;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using Osc.Files;

namespace Osc.Gis;

/// <summary>Reads the file of lines, and makes sense of their attributes.</summary>
internal sealed class LineSource
{
    // A local grid in feet or metres can pass for degrees by its numbers, but not by its size.
    private const double LongestStraightFt = 300 * Earth.FeetPerMile;

    private static readonly HashSet<string> NotTrack = new(
        """
        abandoned construction dismantled disused historic planned proposed razed removed funicular light_rail miniature monorail
        subway tram crane engine_shed loading_ramp platform platform_edge roundhouse signal_box station traverser turntable
        ventilation_shaft wash workshop yard
        """.Split([' ', '\n']), StringComparer.OrdinalIgnoreCase);

    private readonly GisFile _file;
    private readonly FieldNames _fields;
    private readonly string? _railway;
    private readonly string?[] _uses;

    private LineSource(GisFile file, ImportOptions options)
    {
        _file = file;
        FieldNames chosen = options.Fields;
        _fields = new FieldNames
        {
            Track = file.Field(chosen.Track, "track", "track_name", "trackname"),
            Name = file.Field(chosen.Name, "name"),
            Bridge = file.Field(chosen.Bridge, "bridge"),
            Tunnel = file.Field(chosen.Tunnel, "tunnel"),
            Layer = file.Field(chosen.Layer)
                ?? (file.Features.Any(feature => Whole(feature.Attributes["layer"]) is not null) ? "layer" : null),
            Qmb = file.Field(chosen.Qmb, "qmb"),
        };
        _uses = chosen.Use is null ? ["service", "usage", "use", "net"] : [file.Field(chosen.Use)];
        string? railway = file.Field(null, "railway", "fclass");
        _railway = options.LineFilters.Any(filter => filter.Field.Equals(railway, StringComparison.OrdinalIgnoreCase))
            ? null
            : railway;
    }

    public static SourceLines Read(ImportOptions options, Review review)
    {
        string path = options.Lines;
        GisFile file = GisFile.Read(
            path, review, _ => throw new InputException($"{path}: this is not GeoJSON, a shapefile or OpenStreetMap XML"));
        var source = new LineSource(file, options);
        SourceLine[] lines = [.. file.Select(options.LineFilters, review).SelectMany(feature => source.Lines(feature, review))];
        return lines.Length > 0
            ? new SourceLines(
                lines, (source._fields.Bridge ?? source._fields.Tunnel ?? source._fields.Layer) is not null, file.PointTags)
            : throw new InputException(
                $"{path}: there is no line of railway track among its {Spelling.Count(file.Features.Count, "feature")}");
    }

    private static int? Whole(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) && value is > -100 and < 100
            && decimal.IsInteger(value)
            ? (int)value
            : null;

    private static bool? YesOrNo(string text) => text.ToUpperInvariant() switch
    {
        "YES" or "Y" or "TRUE" or "T" => true,
        "NO" or "N" or "FALSE" or "F" => false,
        _ => Whole(text) switch { 1 => true, 0 => false, _ => null },
    };

    // To take a line off the ground removes a diamond, so only a word that surely means it will do.
    private static bool IsStructure(string text) => YesOrNo(text) ?? text.ToUpperInvariant()
        is "BRIDGE" or "VIADUCT" or "TRESTLE" or "MOVABLE" or "CANTILEVER" or "COVERED" or "TUNNEL";

    private static TrackUse? UseOf(string text) => text.ToUpperInvariant() switch
    {
        "MAIN" or "MAINLINE" or "M" => TrackUse.Main,
        "SIDING" or "S" => TrackUse.Siding,
        "CROSSOVER" => TrackUse.Crossover,
        "SPUR" or "I" or "O" => TrackUse.Spur,
        "YARD" or "Y" => TrackUse.Yard,
        _ => null,
    };

    // "Hill Yard Main" and "Main Siding" are named by their last word.
    private static TrackUse? UseInName(string name) =>
        name.Split(' ', '_', '-').Where(word => word.Length > 1).Select(UseOf).LastOrDefault(use => use is not null);

    private List<SourceLine> Lines(GisFeature feature, Review review)
    {
        string railway = feature.Attributes[_railway];
        if (NotTrack.Contains(railway))
        {
            review.Add(Topic.FeatureLeftOut, $"{feature.Label}: {_railway} is {railway}");
            return [];
        }

        IEnumerable<Geometry> parts = feature.Shape is null ? [] : LineStringExtracter.GetLines(feature.Shape);
        List<SourceLine> lines =
            [.. parts.Where(part => !part.IsEmpty).Select(part => Measure(feature, part)).Where(line => line.Feet > 0)
            .Select(line => Describe(feature, line))];
        if (lines.Count == 0)
        {
            review.Add(Topic.FeatureLeftOut,
                $"{feature.Label}: {(feature.Shape is IPuntal or IPolygonal ? "not a line" : "a line of no length")}");
        }

        return lines;
    }

    private GroundLine Measure(GisFeature feature, Geometry part)
    {
        var line = new GroundLine(part.Coordinates.Select(place => _file.Degrees(feature, place)));
        for (int i = 1; i < line.Points.Count; i++)
        {
            double feet = line.AlongAt(i) - line.AlongAt(i - 1);
            if (feet > LongestStraightFt)
            {
                throw _file.Error(feature,
                    GisFile.Projected($"read as degrees, it runs {feet / Earth.FeetPerMile:N0} miles between two points"));
            }

            if (Math.Abs(line.Points[i].Longitude - line.Points[i - 1].Longitude) > 180)
            {
                throw _file.Error(feature, "the line crosses the 180th meridian, which is not supported");
            }
        }

        return line;
    }

    private SourceLine Describe(GisFeature feature, GroundLine line)
    {
        Attributes values = feature.Attributes;
        (string track, string name, string qmb) = (values[_fields.Track], values[_fields.Name], values[_fields.Qmb]);
        int layer = Whole(values[_fields.Layer]) ?? 0;
        return new SourceLine(feature.Label, line)
        {
            Track = track,
            Name = name,
            Use = _uses.Select(field => UseOf(values[field])).FirstOrDefault(use => use is not null)
                ?? UseInName(track) ?? UseInName(name) ?? TrackUse.Running,
            Level = layer != 0 ? layer : IsStructure(values[_fields.Bridge]) ? 1 : IsStructure(values[_fields.Tunnel]) ? -1 : 0,
            Qmb = qmb.Length == 0
                || (YesOrNo(qmb)
                ?? throw _file.Error(feature, $"{_fields.Qmb} is \"{Spelling.Shorten(qmb)}\"; expected yes or no")),
        };
    }
}
