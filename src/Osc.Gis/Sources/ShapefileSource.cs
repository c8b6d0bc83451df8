using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Esri;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using Osc.Files;

namespace Osc.Gis;

/// <summary>Reads an Esri shapefile, with the attributes and coordinate system that lie beside it.</summary>
internal static partial class ShapefileSource
{
    private const int MaxProjectionBytes = 1 << 16;

    public static GisFile Read(string path, Review review)
    {
        CheckCoordinateSystem(path, review);
        string table = Beside(path, "dbf")
            ?? throw new InputException(
                $"{path}: its .dbf file is missing; without the attributes, bridges and mileposts are unknown");
        try
        {
            using Stream shapes = TextFile.OpenBytes(path);
            using Stream rows = TextFile.OpenBytes(table);
            CheckWhole(path, shapes, rows);
            using ShapefileReader reader =
                Shapefile.OpenRead(shapes, rows, new ShapefileReaderOptions { Encoding = Encoding(path) });
            return new GisFile(path, [.. reader.Select((feature, i) => Feature(path, $"record {i + 1}", feature))]);
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            // The library has no one type of exception for bad input.
            throw new InputException($"{path}: the shapefile is damaged: {e.Message}", e);
        }
    }

    // The library stops at the end of whichever file is shorter, and track would be lost without a word.
    private static void CheckWhole(string path, Stream shapes, Stream rows)
    {
        const int HeaderBytes = 100;
        const int RecordHeaderBytes = 8;
        long end = 2L * BinaryPrimitives.ReadUInt32BigEndian(FourBytes(shapes, 24));
        long records = 0;
        for (long at = HeaderBytes; at < end && end <= shapes.Length; records++)
        {
            at += RecordHeaderBytes + (2L * BinaryPrimitives.ReadUInt32BigEndian(FourBytes(shapes, at + 4)));
        }

        long described = BinaryPrimitives.ReadUInt32LittleEndian(FourBytes(rows, 4));
        (shapes.Position, rows.Position) = (0, 0);
        if (end > shapes.Length || records != described)
        {
            throw new InputException($"{path}: the shapefile is damaged: " + (end > shapes.Length
                ? $"it has {shapes.Length:N0} of its {end:N0} bytes"
                : $"it has {records:N0} shapes, but its .dbf file has {described:N0} rows"));
        }
    }

    private static byte[] FourBytes(Stream stream, long at)
    {
        byte[] bytes = new byte[4];
        stream.Position = at;
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static GisFeature Feature(string path, string label, Feature feature) => new(
        label,
        feature.Geometry,
        new Attributes($"{path}: {label}", feature.Attributes.GetNames().Select(
            name => (name, Convert.ToString(feature.Attributes[name], CultureInfo.InvariantCulture)))));

    // The library finds the other files only where their names are in lower case, so they are opened here.
    private static string? Beside(string path, string extension) =>
        new[] { extension, extension.ToUpperInvariant() }.Select(each => Path.ChangeExtension(path, each))
            .FirstOrDefault(File.Exists);

    // Only names are text, and a letter outside ASCII cannot stand in a track's name in any code page.
    private static System.Text.Encoding Encoding(string path) =>
        Beside(path, "cpg") is { } page && !Text(page).Contains("UTF", StringComparison.OrdinalIgnoreCase)
            ? System.Text.Encoding.Latin1
            : System.Text.Encoding.UTF8;

    private static string Text(string path) => System.Text.Encoding.UTF8.GetString(TextFile.ReadUtf8(path, MaxProjectionBytes));

    private static void CheckCoordinateSystem(string path, Review review)
    {
        Match system = CoordinateSystem().Match(Beside(path, "prj") is { } file ? Text(file) : "");
        string name = Spelling.Shorten(system.Groups["name"].Value);
        if (system.Groups["projected"].Success)
        {
            throw new InputException($"{path}: {GisFile.Projected($"the coordinate system is {name}")}");
        }

        if (!NearWgs84().IsMatch(name))
        {
            review.Add(Topic.Assumed, $"{path}: the coordinates are taken as WGS 84 degrees, though "
                + (system.Success ? $"the .prj file says {name}" : "no .prj file says so"));
        }
    }

    [GeneratedRegex("""(?:(?<projected>PROJC|LOCAL_C)|GEOGC|GEODC)R?S\s*\[\s*"(?<name>[^"]*)""", RegexOptions.IgnoreCase)]
    private static partial Regex CoordinateSystem();

    [GeneratedRegex("WGS.?(19)?84|NAD.?(19)?83|American.1983|ETRS|GDA", RegexOptions.IgnoreCase)]
    private static partial Regex NearWgs84();
}
