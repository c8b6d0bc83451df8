using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests;

public class TrackDatabaseTests
{
    [Fact]
    public void Subdivisions_and_blocks_are_in_order_whatever_the_order_of_the_files()
    {
        TrackDatabase track = TrackDatabase.Of(Subdivisions.Reverse());
        Assert.Equal([101, 202, 303], track.Subdivisions.Select(subdivision => subdivision.Number));
        Assert.Equal([1001, 1002, 1003, 1004, 1005, 1006, 1007, 1101, 2001, 3001], track.Blocks.Select(block => block.Data.Id));
        Assert.Equal(Enumerable.Range(0, 10), track.Blocks.Select(block => block.Index));
    }

    [Fact]
    public void A_subdivision_has_QMB_track_if_any_of_its_blocks_is()
    {
        TrackDatabase track = TrackDatabase.Of(Subdivisions.Select(file => file.With(3001, block => block with { Qmb = false })));
        Assert.Equal((true, false, false), (track.HasQmbTrack(101), track.HasQmbTrack(303), track.HasQmbTrack(404)));
    }

    [Theory]
    [InlineData("5", "block 1001 at 26,400 ft")]
    [InlineData("35", "block 1007 at 26,400 ft")]
    [InlineData("0", "block 1001 at 0 ft; block 3001 at 0 ft")]
    [InlineData("12", "block 1003 at 0 ft; block 1002 at 10,560 ft; block 1101 at 10,600 ft")]
    [InlineData("22", "block 1004 at 9,280 ft; block 1005 at 0 ft")]
    public void A_point_at_a_node_lies_in_every_block_that_meets_there(string milepost, string aliases) =>
        Assert.Equal(aliases, $"{At("MAIN", milepost).Aliases()}");

    [Fact]
    public void Places_are_said_as_dispatchers_say_them()
    {
        Location place = new(101, "MAIN", Milepost.Parse("5"));
        Assert.Equal(("101 MAIN, MP 5", "Cedar MAIN, MP 5.0"), ($"{place}", Cedar.Track.Describe(place)));
        Assert.Equal("subdivision 9 MAIN, MP 5.0", Cedar.Track.Describe(place with { Subdivision = 9 }));
        Assert.Equal("block 1001 of subdivision 101, Up", $"{new Heading(At("MAIN", "1").Block, Direction.Up)}");
        Assert.StartsWith("\"5,5\": a milepost is", Assert.Throws<FormatException>(() => Milepost.Parse("5,5")).Message);
    }
}
