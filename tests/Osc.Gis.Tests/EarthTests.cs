using Osc.Track;

namespace Osc.Gis.Tests;

public sealed class EarthTests
{
    // The metres are those of Vincenty's inverse formula on WGS 84.
    [Theory]
    [InlineData(0, 0, 0, 0.5, 55287.152)]
    [InlineData(0, 0, 0.5, 0, 55659.745)]
    [InlineData(-118.9, 45.6, -118.2, 45.9, 63863.397)]
    [InlineData(18, 68, 19, 68.4, 60904.116)]
    [InlineData(144.4, -37.9, 143.9, -37.6, 55230.638)]
    [InlineData(-100, 40, -100.0001, 40.0001, 14.007)]
    public void Ground_distance_is_the_geodesic_to_an_inch(double x1, double y1, double x2, double y2, double metres) =>
        Assert.Equal(metres / 0.3048, Earth.FeetBetween(new GeoPoint(x1, y1), new GeoPoint(x2, y2)), 1.0 / 12);
}
