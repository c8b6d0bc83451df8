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
            new HashSet<Route> { RouteOf(On("MAIN", "1", "26")), RouteOf(On("MAIN", "1", "3"), On("MAIN", "3", "22"), On("MAIN", "21X", "26")) });
        Assert.NotEqual(RouteOf(On("MAIN", "1", "3")), RouteOf(On("MAIN", "3", "1")));
    }

    [Fact]
    public void What_a_train_cannot_run_is_no_route()
    {
        (Segment[] Segments, int At, string Detail)[] cases =
        [
            ([], 0, "there are no segments"),
            ([On("MAIN", "3", "3")], 0, "has no length"),
            ([On("MAIN", "22", "21X")], 0, "has no length"),
            ([On("MAIN", "1", "3"), On("MAIN", "3.0001", "4")], 1, "cannot pass"),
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
        Assert.Equal("the route runs over itself", Assert.Single(faults).Detail);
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

    [Fact]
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
    [Requirement("DR-11")]
    public void A_fouling_zone_that_is_longer_than_its_block_goes_on_into_the_next()
    {
        SubdivisionData data =
            Data with { Switches = [Data.Switches[0] with { Clearance = Length.FromFeet(10_560 + 528) }, Data.Switches[1]] };
        TrackDatabase track = TrackDatabase.Of(Subdivisions.Where(file => file.Number != 101).Append(data));
        Fouling zone = track.FindBlock(new(101, 1101))!.Foulings.First(fouling => fouling.Place == "switch WEST-SWITCH");
        Assert.Equal("Cedar MAIN, MP 10.0 to 12.1", track.Describe(zone.Across));
    }

    private static Route RouteOf(params Segment[] segments) => Cedar.Track.FindRoute([.. segments], [])!;
}
