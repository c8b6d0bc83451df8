using System.Text.Json;

namespace Osc.Bench;

/// <summary>
/// <c>osc track import</c> and then <c>osc track check</c>, on GeoJSON lines of about 200 miles with 20 sidings each.
/// </summary>
internal static class ImportMeasure
{
    private const double DegreesInAMile = 1 / 69.17;

    public static void Run(int trains)
    {
        int lines = trains / Railroad.TrainsInAColumn;
        (double many, double few) = (ImportAndLoad(lines), ImportAndLoad(lines / 10));
        Console.WriteLine(
            $"import: {lines * 200:N0} miles in {many:0.0} s; {lines * 20:N0} miles in {few:0.0} s; ratio {many / few:0.00}");
    }

    private static double ImportAndLoad(int lines)
    {
        using var scratch = new Scratch();
        (string source, string track) = (scratch.PathOf("lines.geojson"), scratch.PathOf("track"));
        var features = Enumerable.Range(0, lines).SelectMany(Tracks).Select(line => new
        {
            type = "Feature",
            properties = new { name = line.Name },
            geometry = new { type = "LineString", coordinates = line.Points },
        });
        File.WriteAllBytes(source, JsonSerializer.SerializeToUtf8Bytes(new { type = "FeatureCollection", features }));
        return Scratch.Time(
            "osc.dll", "track", "import", "--lines", source, "--scac", "XRR", "--subdivision", "1", "--out", track)
            + Scratch.Time("osc.dll", "track", "check", track);
    }

    // Near the equator, where a degree is the same both ways.
    private static IEnumerable<(string Name, double[][] Points)> Tracks(int line)
    {
        double[] At(double mile, double aside = 0) =>
            [Math.Round(((line % 10 * 210) + mile) * DegreesInAMile, 7),
                Math.Round(((line / 10 * 2) + aside) * DegreesInAMile, 7)];
        yield return ($"MAIN {line}", [.. Enumerable.Range(0, 201).Select(mile => At(mile))]);
        for (int mile = 4; mile < 200; mile += 10)
        {
            yield return ($"SIDING {line}-{mile}", [At(mile), At(mile + 0.05, 0.004), At(mile + 1.95, 0.004), At(mile + 2)]);
        }
    }
}
