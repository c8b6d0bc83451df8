using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests;

[Requirement("OSC-80")]
public class RouteTests
{
    [Fact]
    public void A_segment_runs_over_blocks_and_equations_either_way()
    {
        Route route = RouteOf(On("MAIN", "26", "19"));
        Assert.Equal([1006, 1005, 1004, 1003], route.Travels.Select(travel => travel.Block.Data.Id));
        Assert.Equal(Length.FromFeet(5280 + 10_560 + 9280 + 5280), route.Length);
        Assert.False(route.RunsWith(RouteOf(On("MAIN", "19", "20"))));
        Assert.True(route.RunsWith(RouteOf(On("MAIN", "18", "19"))));
    }

    [Fact]
    public void A_route_may_cross_subdivisions_and_turn_milepost_direction()
    {
        Route route = RouteOf(On("MAIN", "A2", "A0", 303), On("MAIN", "0", "1"));
        Assert.Equal([Direction.Down, Direction.Up], route.Travels.Select(travel => travel.Heading.Direction));
        Assert.Equal(Length.FromFeet(2 * 5280), route.DistanceTo(At("MAIN", "0")));
        Assert.Null(route.DistanceTo(At("MAIN", "1.0001")));
    }

    [Fact]
    public void Routes_are_equal_however_they_are_cut()
    {
        Assert.Single(
            new HashSet<Route>
            {
                RouteOf(On("MAIN", "1", "26")), RouteOf(On("MAIN", "1", "3"), On("MAIN", "3", "22"), On("MAIN", "21X", "26")),
            });
        Assert.NotEqual(RouteOf(On("MAIN", "1", "3")), RouteOf(On("MAIN", "3", "1")));
        Assert.True(Equals(RouteOf(On("MAIN", "1", "3")), RouteOf(On("MAIN", "1", "2"), On("MAIN", "2", "3"))));
    }

    [Fact]
    public void What_a_train_cannot_run_is_no_route()
    {
        (Segment[] Segments, int At, string Detail)[] cases =
        [
            ([], 0, "there are no segments"),
            ([On("MAIN", "3", "3")], 0, "Cedar MAIN, MP 3.0 to 3.0 has no length"),
            ([On("MAIN", "22", "21X")], 0, "Cedar MAIN, MP 22.0 to 21.0X has no length"),
            ([On("MAIN", "1", "3"), On("MAIN", "3.0001", "4")], 1,
                "a train cannot pass from Cedar MAIN, MP 1.0 to 3.0 to Cedar MAIN, MP 3.0001 to 4.0"),
            ([On("MAIN", "1", "3"), On("MAIN", "3", "2")], 1, "cannot pass"),
            ([On("MAIN", "11", "10"), On("SIDING", "10", "11")], 1, "cannot pass"),
            ([On("MAIN", "1", "9"), On("SIDING", "10", "11")], 1, "cannot pass"),
            ([On("MAIN", "1", "10"), On("SIDING", "10.1", "11")], 1, "cannot pass"),
            ([On("MAIN", "13", "15"), On("MAIN", "105", "106", 202)], 1, "cannot pass"),
            ([On("MAIN", "1", "2"), On("SPUR", "2", "3")], 1, "no track SPUR"),
        ];
        foreach ((Segment[] segments, int at, string detail) in cases)
        {
            var faults = new List<RouteFault>();
            Assert.Null(Cedar.Track.FindRoute([.. segments], faults));
            Assert.Equal((at, detail.StartsWith("no track", StringComparison.Ordinal)),
                (Assert.Single(faults).Segment, faults[0].UnknownLocation));
            Assert.Contains(detail, faults[0].Detail);
        }
    }

    [Fact]
    public void A_route_round_a_loop_may_not_run_over_itself()
    {
        var oval =
            TrackDatabase.Of(
                [new SubdivisionData(
                    "XRR", 101, "Oval", 1, [Block(1001, "UP", "A", "B", 0), Block(1002, "DOWN", "B", "A", 0)], [], [])]);
        Assert.NotNull(oval.FindRoute([On("UP", "0", "1"), On("DOWN", "0", "1")], []));
        var faults = new List<RouteFault>();
        Assert.Null(oval.FindRoute([On("UP", "0", "1"), On("DOWN", "0", "1"), On("UP", "0", "0.1")], faults));
        Assert.Equal(new RouteFault(2, false, "the route runs over itself"), Assert.Single(faults));
        Assert.Equal(Length.FromFeet(2 * 5280),
            TrackWalk.Around(new TrackPoint(oval.Blocks[0], Offset.Zero), Length.FromFeet(1_000_000)).Length);
    }

    [Theory]
    [InlineData("MAIN", "8", "101 MAIN, MP 8 to 10; 101 SIDING, MP 10 to 12; 101 MAIN, MP 12 to 26")]
    [InlineData("MAIN", "10", "101 SIDING, MP 10 to 12; 101 MAIN, MP 12 to 26")]
    [InlineData("SIDING", "12", "101 MAIN, MP 12 to 26")]
    [InlineData("MAIN", "22", "101 MAIN, MP 22 to 26")]
    public void A_rolled_up_route_is_the_same_in_mileposts_as_in_blocks(string track, string from, string left)
    {
        Route route = RouteOf(On("MAIN", "7", "10"), On("SIDING", "10", "12"), On("MAIN", "12", "26"));
        Route rolled = route.RolledUpTo(new Location(101, track, Milepost.Parse(from)), route.DistanceTo(At(track, from))!.Value);
        Assert.Equal(left, rolled.ToString());
        Assert.Equal((rolled, rolled.Length), (RouteOf([.. rolled.Segments]), rolled.Extent.Length));
    }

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

    [Theory]
    [InlineData("1", "9", 5_280, 31_680)]
    [InlineData("9", "1", 10_560, 36_960)]
    [InlineData("2.5", "6.5", 0, 21_120)]
    public void Shared_track_in_several_pieces_of_one_block_is_met_in_travel_order(string from, string to, long first, long last)
    {
        Route route = RouteOf(On("MAIN", from, to));
        Extent shared = Over(On("MAIN", "2", "3"), On("MAIN", "4", "4.5"), On("MAIN", "6", "7"));
        Assert.Equal((Feet(first), Feet(last)), (route.DistanceToFirst(shared), route.DistanceToLast(shared)));
    }

    [Theory]
    [InlineData("8", "14", 5_280, 15_840)]
    [InlineData("15", "8", 21_120, 31_680)]
    public void Shared_track_that_runs_on_over_a_block_end_is_left_at_its_far_end(string from, string to, long first, long last)
    {
        (Route route, Extent shared) = (RouteOf(On("MAIN", from, to)), Over(On("MAIN", "9", "11")));
        Assert.Equal((Feet(first), Feet(last)), (route.DistanceToFirst(shared), route.DistanceToLast(shared)));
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

    [Theory]
    [InlineData("1", "99")]
    [InlineData("99", "1")]
    public void A_segment_with_one_unknown_end_names_no_track(string from, string to)
    {
        var faults = new List<RouteFault>();
        Assert.Null(Cedar.Track.FindExtent([On("MAIN", "3", "4"), On("MAIN", from, to)], faults));
        Assert.Equal(new RouteFault(1, true, "Cedar MAIN has no MP 99"), Assert.Single(faults));
    }

    [Fact]
    public void A_route_starts_and_ends_where_its_segments_do()
    {
        Route route = RouteOf(On("MAIN", "13", "12"), On("SIDING", "12", "11"));
        Assert.Equal((At("MAIN", "13"), At("SIDING", "11")), (route.Start, route.End));
        Assert.Equal((Length.Zero, route.Length), (route.DistanceTo(route.Start), route.DistanceTo(route.End)));
    }

    [Fact]
    public void Two_routes_share_one_way_only_the_track_that_both_pass_in_one_direction()
    {
        Route route = RouteOf(On("MAIN", "8", "14"));
        Route bySiding = RouteOf(On("MAIN", "9", "10"), On("SIDING", "10", "12"), On("MAIN", "12", "16"));
        Assert.Equal(Over(On("MAIN", "9", "10"), On("MAIN", "12", "14")), route.SharedOneWay(bySiding));
        Assert.Equal(Extent.Empty, route.SharedOneWay(RouteOf(On("MAIN", "16", "9"))));
        Assert.True(route.RunsWith(bySiding));
    }

    [Fact]
    public void Faults_found_before_do_not_count_against_a_route()
    {
        List<RouteFault> faults = [new(0, true, "of another message")];
        Assert.NotNull(Cedar.Track.FindRoute([On("MAIN", "1", "2")], faults));
        Assert.NotNull(Cedar.Track.FindExtent([On("MAIN", "1", "2")], faults));
        Assert.Single(faults);
    }
}
