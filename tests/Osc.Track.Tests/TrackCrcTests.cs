using System.IO.Hashing;

namespace Osc.Track.Tests;

[Requirement("OSC-92", "track-crc")]
public class TrackCrcTests
{
    [Fact]
    public void The_track_CRC_follows_the_track_and_not_the_files_order_name_or_geometry()
    {
        SubdivisionData data = Cedar.Data;
        SubdivisionData same = data.With(1001, block => block with { Geometry = [new(1, 2)] });
        Assert.Equal(Cedar.Track.CrcOf(data), TrackCrc.Of(same with { Name = "Other", Blocks = [.. same.Blocks.Reverse()] }));
        SubdivisionData[] others =
        [
            data, data with { Version = 2 }, data with { Diamonds = [] }, data.With(1007, block => block with { Qmb = true }),
            data.With(1004, block => block with { Mileposts = block.Mileposts.RemoveAll(mark => mark.Units == 210_000) }),
            data with { Switches = [data.Switches[0] with { Clearance = Length.FromFeet(263) }, data.Switches[1]] },
        ];
        Assert.Distinct(others.Select(TrackCrc.Of));
    }

    // Other systems hold this CRC, so what it is taken over may never change.
    [Fact]
    public void The_track_CRC_is_taken_over_a_header_and_one_sorted_line_for_each_entry()
    {
        BlockData main = Cedar.Block(1000, "Main", "A", "B", 1) with { Prefix = "P", Suffix = "S" };
        SubdivisionData data = new(
            "XR", 7, "Elm", 3, [Cedar.Block(1001, "SPUR", "B", "C", 2) with { Qmb = false }, main],
            [new("B", new(7, 1000), new(7, 1001), new(8, 1002), Length.FromFeet(9))],
            [new(new(new(7, 1000), Offset.FromFeet(1)), new(new(8, 1002), Offset.FromFeet(2)), Length.FromFeet(3))]);
        Assert.Equal(
            Crc32.HashToUInt32(
                "XR 7 3\n"u8
                + "B 1000 MAIN A B 5280000000 1 0=P1S 5280000000=P2S\n"u8
                + "B 1001 SPUR B C 5280000000 0 0=2 5280000000=3\n"u8
                + "D 7/1000 1000000 8/1002 2000000 3000000\n"u8
                + "S B 7/1000 7/1001 8/1002 9000000\n"u8),
            TrackCrc.Of(data));
    }
}
