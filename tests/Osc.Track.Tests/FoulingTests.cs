using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests;

[Requirement("DR-11")]
public class FoulingTests
{
    [Theory]
    [InlineData(101, 1002, "0 ft to 264 ft fouls 101 SIDING, MP 10 to 10.0499 at switch WEST-SWITCH; "
        + "10,296 ft to 10,560 ft fouls 101 SIDING, MP 11.9501 to 12 at switch EAST-SWITCH")]
    [InlineData(101, 1003, "15,708 ft to 15,972 ft fouls 202 MAIN, MP 104.975 to 105.025 at the diamond")]
    [InlineData(202, 2001, "26,268 ft to 26,532 ft fouls 101 MAIN, MP 14.975 to 15.025 at the diamond")]
    [InlineData(101, 1001, "")]
    public void Switches_either_way_round_and_diamonds_have_their_zones(int subdivision, int block, string zones) => Assert.Equal(
        zones,
        string.Join("; ", Cedar.Track.FindBlock(new(subdivision, block))!.Foulings
            .Select(zone => $"{zone.Here.Low} to {zone.Here.High} fouls {zone.Across} at {zone.Place}")));

    [Fact]
    public void A_fouling_zone_that_is_longer_than_its_block_goes_on_into_the_next()
    {
        SubdivisionData data =
            Data with { Switches = [Data.Switches[0] with { Clearance = Length.FromFeet(10_560 + 528) }, Data.Switches[1]] };
        TrackDatabase track = TrackDatabase.Of(Subdivisions.Where(file => file.Number != 101).Append(data));
        Fouling zone = track.FindBlock(new(101, 1101))!.Foulings.First(fouling => fouling.Place == "switch WEST-SWITCH");
        Assert.Equal("Cedar MAIN, MP 10.0 to 12.1", track.Describe(zone.Across));
    }
}
