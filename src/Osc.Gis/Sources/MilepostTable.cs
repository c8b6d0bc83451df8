using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using NetTopologySuite.Geometries;
using Osc.Files;

namespace Osc.Gis;

/// <summary>Reads mileposts from CSV as spreadsheets save it: any separator, titles above the header, decimal commas.</summary>
internal static partial class MilepostTable
{
    private const int MostRowsAboveHeader = 50;

    private static readonly char[] Separators = [',', ';', '\t', '|'];
    private static readonly string[] Longitudes = ["longitude", "lon", "lng", "long", "x", "point_x", "easting"];
    private static readonly string[] Latitudes = ["latitude", "lat", "y", "point_y", "northing"];

    public static GisFile Read(string path, byte[] utf8, FieldNames fields)
    {
        foreach (char separator in Separators)
        {
            IEnumerable<Row> rows = Rows(path, utf8, separator);
            foreach (Row header in rows.Take(MostRowsAboveHeader))
            {
                var columns = new FieldNames
                {
                    Longitude = Column(header.Cells, fields.Longitude, Longitudes),
                    Latitude = Column(header.Cells, fields.Latitude, Latitudes),
                    Milepost = Column(header.Cells, fields.Milepost, PostSource.Fields),
                };
                if (columns is { Longitude: not null, Latitude: not null })
                {
                    return new GisFile(path,
                        [.. rows.Where(row => row.Line > header.Line).Select(row => Feature(path, row, header.Cells, columns))]);
                }
            }
        }

        throw new InputException($"{path}: no header row has the columns \"{fields.Longitude ?? "longitude"}\" and "
            + $"\"{fields.Latitude ?? "latitude"}\"; name them with --longitude-field and --latitude-field");
    }

    private static string? Column(string[] header, string? chosen, string[] usual) =>
        Array.Find(chosen is null ? usual : [chosen.Trim()],
            name => header.Any(cell => cell.Trim().Equals(name, StringComparison.OrdinalIgnoreCase)));

    private static IEnumerable<Row> Rows(string path, byte[] utf8, char separator)
    {
        using var reader = CsvReader.Create(utf8, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = separator != '\t',
            TrackLineNumbers = true,
        });
        while (Advance(reader, path))
        {
            string[] cells = reader.Current.ToArray();
            if (!cells.All(string.IsNullOrWhiteSpace))
            {
                yield return new Row(reader.LineNumber, cells,
                    reader.RawRecord.Contains((byte)'\n') && reader.RawRecord.Count((byte)'"') % 2 == 1);
            }
        }
    }

    private static bool Advance(CsvReader reader, string path)
    {
        try
        {
            return reader.Read();
        }
        catch (CsvFormatException e)
        {
            throw new InputException($"{path}: line {e.LineNumber}: not valid CSV: {e.Message}", e);
        }
    }

    private static GisFeature Feature(string path, Row row, string[] header, FieldNames columns)
    {
        string place = $"{path}: line {row.Line}";
        if (row.Unclosed || row.Cells.Skip(header.Length).Any(cell => !string.IsNullOrWhiteSpace(cell)))
        {
            throw new InputException(row.Unclosed
                ? $"{place}: a quotation mark is never closed"
                : $"{place}: {row.Cells.Length} cells under {header.Length} columns; quote each value that holds the separator");
        }

        var values = new Attributes(place, header.Zip(row.Cells, (name, cell) => (name, (string?)cell)));
        (string longitude, string latitude) = (values[columns.Longitude], values[columns.Latitude]);
        RefuseThousands(place, values[columns.Milepost], longitude + latitude);
        return new GisFeature(
            $"line {row.Line}", Number(longitude) is { } x && Number(latitude) is { } y ? new Point(x, y) : null, values);
    }

    // 1,234 is milepost 1234 to one person and 1.234 to another. The row's coordinates show which mark is the decimal one.
    private static void RefuseThousands(string place, string milepost, string coordinates)
    {
        Match match = Grouped().Match(milepost);
        if (match.Success && !coordinates.Contains(match.Groups["mark"].Value, StringComparison.Ordinal))
        {
            throw new InputException($"{place}: the milepost \"{Spelling.Shorten(milepost)}\" could hold thousands or decimals; "
                + "write it with the decimal mark of the coordinates and no thousands separator");
        }
    }

    private static double? Number(string text)
    {
        string plain = text.Replace(',', '.').Replace('\u2212', '-').TrimEnd('°');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;
    }

    [GeneratedRegex(@"^\D*[1-9](?<mark>[.,])[0-9]{3}\D*$")]
    private static partial Regex Grouped();

    private sealed record Row(long Line, string[] Cells, bool Unclosed);
}
