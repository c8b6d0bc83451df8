using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests.Strength;

/// <summary>Each test builds its own database, so that a fault in the building cannot hide behind a shared one.</summary>
public class FoulingEdgeTests
{
    private readonly TrackDatabase _track = TrackDatabase.Of(Subdivisions);

    [Theory]
    [Requirement("DR-11")]
    [InlineData(101, 1002, "0 ft to 264 ft fouls 101 SIDING, MP 10 to 10.0499 at switch WEST-SWITCH; "
        + "10,296 ft to 10,560 ft fouls 101 SIDING, MP 11.9501 to 12 at switch EAST-SWITCH")]
    [InlineData(101, 1003, "15,708 ft to 15,972 ft fouls 202 MAIN, MP 104.975 to 105.025 at the diamond")]
    [InlineData(202, 2001, "26,268 ft to 26,532 ft fouls 101 MAIN, MP 14.975 to 15.025 at the diamond")]
    [InlineData(101, 1001, "")]
    public void Switches_either_way_round_and_diamonds_have_their_zones(int subdivision, int block, string zones) => Assert.Equal(
        zones,
        string.Join("; ", _track.FindBlock(new(subdivision, block))!.Foulings
            .Select(zone => $"{zone.Here.Low} to {zone.Here.High} fouls {zone.Across} at {zone.Place}")));

    [Fact]
    public void Subdivisions_and_blocks_are_in_order()
    {
        Assert.Equal([101, 202, 303], _track.Subdivisions.Select(subdivision => subdivision.Number));
        Assert.Equal(Enumerable.Range(0, 10), _track.Blocks.Select(block => block.Index));
    }

    [Theory]
    [Requirement("OSC-107", "track-crc")]
    [InlineData("fouling")]
    [InlineData("onward")]
    [InlineData("milepost")]
    [InlineData("qmb")]
    [InlineData("name")]
    public void A_block_notices_any_change_in_memory(string what)
    {
        Block block = TrackDatabase.Of(TrackFolder.Read(Repository.AcceptanceTrack).Subdivisions).FindBlock(new(101, 1002))!;
        Assert.True(block.IsIntact);
        Fouling zone = block.Foulings[0];
        void Set(string property, object value) => typeof(BlockData).GetProperty(property)!.SetValue(block.Data, value);
        Action damage = what switch
        {
            "fouling" => () => block.Foulings = [zone with { Across = Extent.Of([zone.Here]) }, block.Foulings[1]],
            "onward" => () => block.Exits[0] = block.Exits[0] with { Passable = [block.Exits[0].Passable[0].Reverse()] },
            "milepost" => () => Set(nameof(BlockData.Mileposts), Marks((0, 100_000), (10_560, 120_001))),
            "qmb" => () => Set(nameof(BlockData.Qmb), false),
            _ => () => Set(nameof(BlockData.Track), "MAIM"),
        };
        damage();
        Assert.False(block.IsIntact);
    }

    [Fact]
    [Requirement("OSC-80")]
    public void Mileposts_of_one_track_are_told_apart_by_prefix()
    {
        TrackDatabase track = TrackDatabase.Of([Data with
        {
            Blocks =
                [Block(1001, "MAIN", "A", "B", 5) with { Prefix = "A" }, Block(1002, "MAIN", "B", "C", 1) with { Prefix = "B" }],
            Switches = [],
            Diamonds = [],
        }]);
        Assert.Equal("block 1001 at 2,640 ft", $"{track.Locate(new(101, "MAIN", Milepost.Parse("A5.5")))}");
        Assert.Equal("block 1002 at 2,640 ft", $"{track.Locate(new(101, "MAIN", Milepost.Parse("B1.5")))}");
    }
}
