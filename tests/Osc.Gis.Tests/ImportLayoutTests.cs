using Osc.Track;

namespace Osc.Gis.Tests;

[Requirement("OSC-77")]
public sealed class ImportLayoutTests : IDisposable
{
    private readonly Sketch _map = new();

    public void Dispose() => _map.Dispose();

    [Fact]
    public void A_main_drawn_in_pieces_any_way_round_under_any_names_is_one_track()
    {
        Imported made = _map.Line("name=East", (9000, 0), (6000, 0)).Line("name=West", (0, 0), (3000, 0))
            .Line("bridge=yes", (3000, 0), (6000, 0)).Import();

        BlockData block = Assert.Single(made.Data.Blocks);
        Assert.Equal(("MAIN", 9000, true), (block.Track, block.Length.Feet, block.Qmb));
    }

    [Fact]
    [Requirement("DR-11")]
    public void A_siding_gets_switches_that_clear_where_the_tracks_are_13_ft_apart()
    {
        Imported made = _map.Line((0, 0), (20_000, 0)).Siding(5000, 15_000, tags: "name=Ash Siding").Import();

        Assert.Equal(["MAIN", "ASH SIDING"], made.Names);
        Assert.Equal([(1001, 1002, 1004), (1003, 1002, 1004)],
            made.Data.Switches.Select(item => (item.Facing.Block, item.Normal.Block, item.Reverse.Block)));

        // The siding parts at 1 in 20, so 13 ft takes 260. Within half a foot of its full spacing it counts as parallel.
        Assert.All(made.Data.Switches, item => Assert.InRange(item.Clearance.Feet, 260, 264));
    }

    [Fact]
    public void The_main_keeps_to_its_attributes_where_a_spur_goes_straight_on()
    {
        Imported made =
            _map.Line((0, 0), (3000, 0)).Line("service=spur", (3000, 0), (9000, 0)).Line((3000, 0), (5000, 200)).Import();

        Assert.Equal([3000, 2010], made.Blocks("MAIN").Select(block => block.Length.Feet));
        Assert.Equal(made.Blocks("SPUR 1")[0].Id, Assert.Single(made.Data.Switches).Reverse.Block);
    }

    [Fact]
    public void The_main_stays_whole_where_a_siding_is_the_straighter_leg_at_one_end_only()
    {
        Imported made = _map.Line((0, 0), (3000, 0)).Line((3000, 0), (9000, 0)).Line((9000, 0), (12_000, -100))
            .Line((3000, 0), (3300, 15), (8550, 15), (9000, 0)).Import();

        Assert.Equal(3, made.Blocks("MAIN").Length);
        Assert.Equal(2, made.Blocks("MAIN")[1].Geometry.Count);
    }

    [Theory]
    [InlineData(15, false)]
    [InlineData(12, false)]
    [InlineData(9, true)]
    [Requirement("DR-11")]
    public void A_crossover_makes_two_mains_foul_only_if_cars_on_them_would_touch(double centers, bool foul)
    {
        Imported made =
            _map.Line((0, 0), (9000, 0)).Line((0, centers), (8000, centers)).Line((4000, 0), (4200, centers)).Import();

        Assert.All(made.Data.Switches, item => Assert.Equal(foul, item.Clearance.Feet > 200));
        Assert.Equal(centers < 13 ? 2 : 0, made.Notes(Topic.Clearance).Length);
    }

    [Theory]
    [InlineData(true, "", 1, 0)]
    [InlineData(false, "", 1, 0)]
    [InlineData(false, "bridge=no", 1, 0)]
    [InlineData(false, "bridge=unknown", 1, 0)]
    [InlineData(false, "bridge=yes", 0, 1)]
    [InlineData(true, "bridge=viaduct", 0, 1)]
    [InlineData(false, "tunnel=T", 0, 1)]
    [InlineData(false, "layer=-1", 0, 1)]
    public void Lines_that_cross_are_a_diamond_unless_they_are_on_different_levels(
        bool sharedVertex, string tags, int diamonds, int bridges)
    {
        Imported made =
            _map.Line((-2000, 0), (0, 0), (2000, 0)).Line(tags, (0, -900), (0, sharedVertex ? 0 : 100), (0, 900)).Import();

        Assert.Equal(
            (diamonds, bridges, 0), (made.Data.Diamonds.Count, made.Data.GradeSeparations.Count, made.Data.Switches.Count));
        Assert.All(made.Data.Diamonds, diamond => Assert.Equal((2000, 900), (diamond.A.Offset.Feet, diamond.B.Offset.Feet)));
    }

    [Fact]
    [Requirement("DR-11")]
    public void A_flat_diamond_has_a_long_clearance()
    {
        // 13 ft / sin 15° = 50.2 ft.
        Imported made = _map.Line((-2000, 0), (2000, 0)).Line((-1000, -268), (1000, 268)).Import();

        Assert.InRange(Assert.Single(made.Data.Diamonds).Clearance.Feet, 51, 53);
    }

    [Fact]
    public void A_bridge_does_not_hide_a_diamond_between_the_same_two_blocks()
    {
        Imported made = _map.Line((0, 0), (9000, 0)).Line("bridge=yes", (1000, -300), (1200, 300))
            .Line((1200, 300), (1600, 900), (2400, 900), (2800, 300), (3000, -300)).Import();

        Assert.Equal(2900, Assert.Single(made.Data.Diamonds).A.Offset.Feet);
        Assert.Single(made.Data.GradeSeparations);
    }

    [Theory]
    [InlineData(4, UnmarkedCrossings.Auto, 0)]
    [InlineData(5, UnmarkedCrossings.Auto, 1)]
    [InlineData(5, UnmarkedCrossings.Diamond, 0)]
    [InlineData(1, UnmarkedCrossings.Bridge, 1)]
    public void An_unmarked_crossing_is_a_bridge_only_where_the_file_or_the_user_says_so(
        int noded, UnmarkedCrossings choice, int bridges)
    {
        _map.Line([.. Enumerable.Range(0, 9).Select(i => (i * 1000.0, 0.0))]).Line((7500, -500), (7500, 500));
        for (int x = 1000; x <= noded * 1000; x += 1000)
        {
            _map.Line((x, -500), (x, 0), (x, 500));
        }

        Imported made = _map.Import(options => options with { UnmarkedCrossings = choice });

        Assert.Equal((noded + 1 - bridges, bridges), (made.Data.Diamonds.Count, made.Notes(Topic.Bridge).Length));
    }

    [Fact]
    public void A_very_flat_crossing_at_a_vertex_is_a_double_slip()
    {
        Imported made = _map.Line((-2000, 0), (0, 0), (2000, 0)).Line((-900, -100), (0, 0), (900, 100)).Import();

        Assert.Equal((2, 0), (made.Data.Switches.Count, made.Data.Diamonds.Count));
        Assert.True(
            made.CanRun((-2000, 0), (900, 100)) && made.CanRun((-900, -100), (2000, 0)) && made.CanRun((-900, -100), (900, 100)));
        Assert.False(made.CanRun((-2000, 0), (-900, -100)));
        Assert.Contains("double slip", Assert.Single(made.Notes(Topic.Junction)));
    }

    [Fact]
    public void A_three_way_is_two_switches()
    {
        Imported made = _map.Line((-2000, 0), (0, 0), (2000, 0)).Line((0, 0), (900, 100)).Line((0, 0), (900, -100)).Import();

        Assert.Equal(2, made.Data.Switches.Count);
        Assert.True(made.CanRun((-2000, 0), (900, 100)) && made.CanRun((-2000, 0), (900, -100)));
        Assert.False(made.CanRun((900, 100), (900, -100)));
    }

    [Fact]
    public void Spurs_that_leave_one_point_in_opposite_directions_are_no_diamond()
    {
        Imported made = _map.Line((-2000, 0), (0, 0), (2000, 0)).Line((0, 0), (900, 300)).Line((0, 0), (-900, 300)).Import();

        Assert.Equal((2, 0), (made.Data.Switches.Count, made.Data.Diamonds.Count));
    }

    [Fact]
    public void A_ring_is_given_two_names() =>
        Assert.Equal(
            2, _map.Line((0, 0), (1000, 0), (1500, 800), (1000, 1600), (0, 1600), (-500, 800), (0, 0)).Import().Names.Length);

    [Fact]
    public void A_balloon_loop_turns_a_train()
    {
        Imported made =
            _map.Line((0, 0), (3000, 0), (4000, 150), (4500, 100), (4600, 0), (4500, -100), (4000, -200), (3000, 0)).Import();

        Assert.Equal((2, 1), (made.Names.Length, made.Data.Switches.Count));
    }

    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(4, 1, 0)]
    [InlineData(-2, 1, 0)]
    [InlineData(8, 0, 1)]
    public void A_loose_end_is_joined_if_near_and_else_reported(double gap, int switches, int apart)
    {
        Imported made = _map.Line((0, 0), (9000, 0)).Line((4000, gap), (5000, 150)).Import();

        Assert.Equal((switches, switches, apart),
            (made.Data.Switches.Count, made.Notes(Topic.Joined).Length, made.Notes(Topic.NotJoined).Length));
    }

    [Fact]
    public void A_gap_in_the_main_is_reported_and_not_bridged()
    {
        Imported made = _map.Line((0, 0), (9000, 0)).Line((9080, 0), (12_000, 0)).Import();

        Assert.Equal(2, made.Names.Length);
        Assert.Contains("feature 1 stops 80 ft from feature 2", Assert.Single(made.Notes(Topic.NotJoined)));
    }

    [Fact]
    public void What_is_not_track_or_is_drawn_twice_is_left_out_and_named()
    {
        Imported made =
            _map.Line((0, 0), (5000, 0), (9000, 0)).Line((9000, 0), (5000, 0)).Line("railway=abandoned", (0, 99), (900, 99))
            .Line((0, 500)).Line((0, 700), (0, 700)).Import();

        Assert.Single(made.Data.Blocks);
        Assert.Equal(["feature 2", "feature 3", "feature 4", "feature 5"],
            made.Notes(Topic.FeatureLeftOut).Select(note => note[..9]).Order());
    }

    [Fact]
    public void Flags_map_attributes_and_filter_features()
    {
        Imported made = _map.Line("TRK=No 1;PTC=yes;SUB=a", (0, 0), (5000, 0)).Line("TRK=no 1;PTC=no;SUB=A", (5000, 0), (9000, 0))
            .Line("TRK=No 2;SUB=A;SPAN=Y", (2000, -500), (2000, 500)).Line("TRK=Other;SUB=B", (0, 900), (900, 900))
            .Import(options =>
                options with { Fields = new() { Track = "trk", Qmb = "PTC", Bridge = "SPAN" }, LineFilters = [new("sub", "A")] });

        Assert.Equal(
            [("NO 1", true), ("NO 1", false), ("NO 2", true)], made.Data.Blocks.Select(block => (block.Track, block.Qmb)));
        Assert.Single(made.Data.GradeSeparations);
    }

    [Fact]
    public void Names_are_made_unique_short_and_plain()
    {
        const string Tags = "service=siding;name=Cañon   City Steam Electric Generating Station";
        Imported made = _map.Line((0, 0), (20_000, 0)).Siding(1000, 6000, tags: Tags).Siding(9000, 12_000, tags: Tags).Import();

        Assert.Equal(["MAIN", "CA_ON CITY STEAM ELECTRIC GENERA", "CA_ON CITY STEAM ELECTRIC GENE 2"], made.Names);
    }
}
