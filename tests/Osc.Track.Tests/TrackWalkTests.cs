using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests;

public class TrackWalkTests
{
    [Fact]
    [Requirement("OSC-80")]
    public void The_shortest_path_takes_passable_moves_within_its_bound()
    {
        static Extent? Path(TrackPoint from, TrackPoint to, long feet, int avoid = 0) =>
            TrackWalk.ShortestPath(from, to, Length.FromFeet(feet), block => block.Data.Id != avoid) is { } path
                ? Extent.Of(path)
                : null;
        Assert.Equal(Over(On("MAIN", "9", "13")), Path(At("MAIN", "13"), At("MAIN", "9"), 4 * 5280));
        Assert.Null(Path(At("MAIN", "13"), At("MAIN", "9"), (4 * 5280) - 1));
        Assert.Equal(Over(On("MAIN", "9", "10"), On("SIDING", "10", "12"), On("MAIN", "12", "13")),
            Path(At("MAIN", "9"), At("MAIN", "13"), 99_999, avoid: 1002));
        Assert.Equal(Over(On("SIDING", "10", "11")), Path(At("SIDING", "11"), At("MAIN", "10"), 99_999));
        Assert.Null(Path(At("SIDING", "11"), At("MAIN", "11"), 999_999));
        Assert.Equal(Extent.Empty, Path(At("SIDING", "10"), At("MAIN", "10"), 0));
    }

    [Fact]
    public void The_shortest_path_is_found_though_a_longer_one_is_met_first_or_last()
    {
        static string Path(TrackPoint from, TrackPoint to, long feet) =>
            TrackWalk.ShortestPath(from, to, Feet(feet), _ => true) is { } path ? $"{Extent.Of(path)}" : "none";

        Assert.Equal("101 MAIN, MP 9 to 12", Path(At("MAIN", "9"), At("SIDING", "12"), 99_000));
        Assert.Equal("101 MAIN, MP 10 to 12", Path(At("SIDING", "10"), At("MAIN", "12"), 99_000));
        Assert.Equal("101 MAIN, MP 10 to 12", Path(At("MAIN", "10"), At("SIDING", "12"), 99_000));
        Assert.Equal("", Path(At("MAIN", "5"), At("MAIN", "5"), 0));
    }

    [Theory]
    [InlineData(100, 400, 300, "1001: 100 ft to 400 ft")]
    [InlineData(400, 100, 300, "1001: 400 ft to 100 ft")]
    [InlineData(100, 400, 299, null)]
    [InlineData(100, 100, 0, "")]
    [InlineData(100, 2799, 9999, "1001: 100 ft to 2,799 ft")]
    [InlineData(100, 5180, 9999, "1001: 100 ft to 0 ft; 1002: 120 ft to 0 ft; 1001: 5,280 ft to 5,180 ft")]
    [InlineData(5180, 100, 320, "1001: 5,180 ft to 5,280 ft; 1002: 0 ft to 120 ft; 1001: 0 ft to 100 ft")]
    [InlineData(5180, 100, 319, null)]
    public void In_a_block_that_is_most_of_a_loop_the_way_round_may_be_the_shorter(long from, long to, long within, string? path)
    {
        Block loop = Layout(Block(1001, "LOOP", "A", "B", 1), Short(1002, "LINK", "B", "A", 120)).Blocks[0];
        Assert.Equal(path, Path(new(loop, Offset.FromFeet(from)), new(loop, Offset.FromFeet(to)), within));
    }

    [Fact]
    public void Of_two_ways_round_that_are_equally_long_the_direct_one_is_taken()
    {
        Block loop = Layout(Block(1001, "LOOP", "A", "B", 1), Short(1002, "LINK", "B", "A", 120)).Blocks[0];
        Assert.Equal("1001: 100 ft to 2,800 ft", Path(new(loop, Offset.FromFeet(100)), new(loop, Offset.FromFeet(2800)), 2700));
    }

    [Fact]
    public void A_path_lists_its_blocks_in_travel_order_and_none_that_it_only_touches()
    {
        Assert.Equal(
            "1003: 5,280 ft to 0 ft; 1002: 10,560 ft to 0 ft; 1001: 52,800 ft to 47,520 ft",
            Path(At("MAIN", "13"), At("MAIN", "9"), 99_000));
        Assert.Equal("1101: 0 ft to 5,300 ft", Path(At("MAIN", "10"), At("SIDING", "11"), 5300));
    }

    [Theory]
    [InlineData(Direction.Up, 0, "")]
    [InlineData(Direction.Up, 2640, "101 MAIN, MP 9 to 9.5")]
    [InlineData(Direction.Down, 2640, "101 MAIN, MP 8.5 to 9")]
    [InlineData(Direction.Up, 5280, "101 MAIN, MP 9 to 10")]
    [InlineData(Direction.Up, 10_560, "101 MAIN, MP 9 to 11; 101 SIDING, MP 10 to 10.9963")]
    [InlineData(Direction.Down, 52_800, "101 MAIN, MP 0 to 9; 303 MAIN, MP A0 to A1")]
    public void The_track_ahead_takes_in_both_legs_of_a_facing_switch(Direction direction, long feet, string reached)
    {
        TrackPoint from = At("MAIN", "9");
        Assert.Equal(reached, $"{TrackWalk.Ahead(new Heading(from.Block, direction), from.Offset, Feet(feet))}");
    }

    [Fact]
    public void The_track_around_a_point_on_one_leg_of_a_switch_leaves_out_the_other() =>
        Assert.Equal(Over(On("MAIN", "9.5", "11.5")), TrackWalk.Around(At("MAIN", "10.5"), Feet(5280)));

    [Theory]
    [Requirement("DR-15")]
    [InlineData(21_119, "")]
    [InlineData(21_120, "101 MAIN, MP 10 to 12")]
    [InlineData(21_160, "101 MAIN, MP 10 to 12; 101 SIDING, MP 10 to 12")]
    public void A_block_lies_between_two_points_if_a_path_through_it_is_short_enough(long feet, string blocks) =>
        Assert.Equal(blocks, $"{TrackWalk.BlocksBetween(At("MAIN", "9"), At("MAIN", "13"), Feet(feet))}");

    [Fact]
    public void A_walk_round_a_ring_ends()
    {
        TrackDatabase ring = Layout(Block(1001, "EAST", "A", "B", 1), Block(1002, "WEST", "B", "A", 1));
        int entered = 0;
        TrackPoint start = new(ring.Blocks[0], Offset.FromFeet(100));
        Assert.Null(TrackWalk.ShortestPath(start, At("MAIN", "5"), Feet(1_000_000), _ => ++entered > 0));
        Assert.Equal(6, entered);
    }

    private static TrackDatabase Layout(params BlockData[] blocks) =>
        TrackDatabase.Of([new SubdivisionData("XRR", 1, "Loop", 1, [.. blocks], [], [])]);

    private static BlockData Short(int id, string track, string low, string high, long feet) =>
        Block(id, track, low, high, 0) with { Length = Feet(feet), Mileposts = Marks((0, 0), (feet, 100)) };

    private static string? Path(TrackPoint from, TrackPoint to, long feet) =>
        TrackWalk.ShortestPath(from, to, Feet(feet), _ => true)
            ?.ConvertAll(travel => $"{travel.Block.Data.Id}: {travel.From} to {travel.To}").ToString();
}
