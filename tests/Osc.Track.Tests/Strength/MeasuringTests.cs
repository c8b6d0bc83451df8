using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests.Strength;

/// <summary>The distances and sets of track that the rules on rollups, leaders and protected track are worked out with.</summary>
public class MeasuringTests
{
    private static Block First => At("MAIN", "1").Block;

    [Theory]
    [InlineData("8", "14", 15_840, 26_400)]
    [InlineData("14", "8", 5_280, 15_840)]
    public void Distances_to_shared_track_count_from_the_start_of_the_route(string from, string to, long first, long last)
    {
        Route route = RouteOf(On("MAIN", from, to));
        Extent shared = Over(On("MAIN", "11", "11.5"), On("MAIN", "12.5", "13"), On("MAIN", "15", "16"));
        Assert.Equal((Feet(first), Feet(last)), (route.DistanceToFirst(shared), route.DistanceToLast(shared)));
        Assert.Null(route.DistanceToFirst(Over(On("MAIN", "14", "15"))));
    }

    [Fact]
    public void A_route_is_cut_exactly_at_its_segments_and_at_any_distance()
    {
        Route route = RouteOf(On("MAIN", "9", "11"), On("MAIN", "11", "14"));
        Assert.Equal(Over(On("MAIN", "9", "11")), route.ExtentOf(0));
        Assert.Equal(Over(On("MAIN", "11", "14")), route.ExtentOf(1));
        Assert.Equal(Over(On("MAIN", "10.5", "11.5")), Extent.Of(route.Slice(Feet(7920), Feet(13_200))));
        Assert.Equal(Feet(26_400), route.DistanceTo(At("MAIN", "14")));
        Assert.False(route.Equals(null));
    }

    [Fact]
    public void A_rollup_at_a_node_takes_the_milepost_of_the_track_that_is_left()
    {
        Route route = RouteOf(On("MAIN", "A1", "A0", 303), On("MAIN", "0", "2"));
        Assert.Equal([On("MAIN", "0", "2")], route.RolledUpTo(new(303, "MAIN", Milepost.Parse("A0")), Feet(5280)).Segments);
    }

    [Fact]
    [Requirement("DR-15")]
    public void Track_between_two_milepost_units_is_rounded_outwards()
    {
        // A unit is 0.528 ft here, and the nearest to each end lies inside the stretch.
        Extent exact = Extent.Of([new Stretch(First, Offset.FromFeet(5279.9m), Offset.FromFeet(10_560.1m))]);
        Assert.Equal([On("MAIN", "0.9999", "2.0001")], exact.ToSegments());
        Assert.Equal(Over(On("MAIN", "0.9999", "2.0001")), exact.RoundedOut());
    }

    [Fact]
    public void Extents_answer_for_each_block()
    {
        Extent both = Extent.Of([Over(On("MAIN", "29", "31")), Over(On("MAIN", "1", "2"))]);
        Assert.Equal(Over(On("MAIN", "1", "2"), On("MAIN", "29", "30")), both.QmbPart());
        Assert.Equal(Over(On("MAIN", "1", "2")), Over(On("MAIN", "1", "2")).QmbPart());
        Assert.Equal((true, false), (both.Enters(First), both.Enters(At("MAIN", "11").Block)));
        Assert.False(Over(On("MAIN", "1", "2")).Shares(Over(On("MAIN", "2", "3"))));
        Assert.False(Over(On("MAIN", "2", "3")).Shares(Over(On("MAIN", "1", "2"))));
        Assert.Equal(
            "101 MAIN, MP 1 to 2; 202 MAIN, MP 100 to 101", $"{Over(On("MAIN", "100", "101", 202), On("MAIN", "1", "2"))}");
    }

    [Theory]
    [InlineData("1", "99")]
    [InlineData("99", "1")]
    public void A_segment_with_one_unknown_end_names_no_track(string from, string to)
    {
        var faults = new List<RouteFault>();
        Assert.Null(Cedar.Track.FindExtent([On("MAIN", "3", "4"), On("MAIN", from, to)], faults));
        Assert.Equal(new RouteFault(1, true, "Cedar MAIN has no MP 99"), Assert.Single(faults));
    }

    [Theory]
    [Requirement("DR-15")]
    [InlineData(21_119, "")]
    [InlineData(21_120, "101 MAIN, MP 10 to 12")]
    [InlineData(21_160, "101 MAIN, MP 10 to 12; 101 SIDING, MP 10 to 12")]
    public void A_block_lies_between_two_points_if_a_path_through_it_is_short_enough(long feet, string blocks) =>
        Assert.Equal(blocks, $"{TrackWalk.BlocksBetween(At("MAIN", "9"), At("MAIN", "13"), Feet(feet))}");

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

    [Fact]
    public void A_walk_round_a_ring_ends()
    {
        TrackDatabase ring = TrackDatabase.Of([Data with
        {
            Blocks = [Block(1001, "EAST", "A", "B", 1), Block(1002, "WEST", "B", "A", 1)],
            Switches = [],
            Diamonds = [],
        }]);
        int entered = 0;
        TrackPoint start = new(ring.Blocks[0], Offset.FromFeet(100));
        Assert.Null(TrackWalk.ShortestPath(start, At("MAIN", "5"), Feet(1_000_000), _ => ++entered > 0));
        Assert.Equal(6, entered);
    }

    [Fact]
    public void Lists_are_values()
    {
        ValueList<int> list = [1, 2, 3];
        Assert.Equal([[1, 9, 3], [1, 2, 3, 9]], new[] { list.Put(9, item => item == 2), list.Put(9, item => item == 7) });
        Assert.Equal([[1, 2, 3, 4], [1, 2, 3]], new[] { list.Join([4]), default(ValueList<int>).Join(list) });
        Assert.Equal((2, 0), (list.Find(item => item > 1), list.Find(item => item > 3)));
        Assert.True(list != [1, 2] && list.Equals((object)list.Join([])) && !list.Equals("1; 2; 3"));
    }

    [Fact]
    public void Places_are_said_as_dispatchers_say_them()
    {
        Location place = new(101, "MAIN", Milepost.Parse("5"));
        Assert.Equal(("101 MAIN, MP 5", "Cedar MAIN, MP 5.0"), ($"{place}", Cedar.Track.Describe(place)));
        Assert.Equal("subdivision 9 MAIN, MP 5.0", Cedar.Track.Describe(place with { Subdivision = 9 }));
        Assert.Equal("block 1001 of subdivision 101, Up", $"{new Heading(First, Direction.Up)}");
        Assert.StartsWith("\"5,5\": a milepost is", Assert.Throws<FormatException>(() => Milepost.Parse("5,5")).Message);
    }

    private static Length Feet(long feet) => Length.FromFeet(feet);

    private static Route RouteOf(params Segment[] segments) => Cedar.Track.FindRoute([.. segments], [])!;
}
