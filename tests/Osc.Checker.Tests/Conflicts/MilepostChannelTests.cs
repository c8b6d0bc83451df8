using CsCheck;
using static Osc.Checker.Tests.Sketch;

namespace Osc.Checker.Tests;

public class MilepostChannelTests
{
    // Main runs 0 to 10, then 20X to 30X, then down from A9 to A5. A second run of it stands apart.
    private static readonly SubdivisionData Equations = Subdivision(
        1,
        [
            Block(1002, "Main", "d", "c", 21_120, "A5", "A9"),
            Block(1000, "Main", "a", "b", 52_800, "0", "10"),
            Block(1001, "MAIN", "b", "c", 52_800, "20X", "30X"),
            Block(1003, "Main", "y", "z", 5280, "50", "51"),
        ]);

    [Theory]
    [Requirement("OSC-107")]
    [InlineData("Main 1 2", "Main 2 3", false)]
    [InlineData("Main 1 2.0001", "main 3 2", true)]
    [InlineData("Main 3 4", "Main 4 5", false)]
    [InlineData("Main 3 4.0001", "Main 4 5", true)]
    [InlineData("Main 9 20X", "Main 10 21X", false)]
    [InlineData("Main 9 20.0001X", "Main 10 21X", true)]
    [InlineData("Main 0 A5", "Main 25X 25.0001X", true)]
    [InlineData("Main 29X A8", "Main A8 A5", false)]
    [InlineData("Main 29X A8", "Main A8.0001 A5", true)]
    [InlineData("Main 0 A5", "Main 50 51", false)]
    [InlineData("Main 7 8, Main 1 2", "Main 2 7", false)]
    public void Limits_conflict_when_they_share_track(string one, string other, bool conflict) =>
        AssertConflict(conflict, one, other, Equations);

    [Theory]
    [Requirement("OSC-107")]
    [InlineData(5280, 264, "1.05", false)]
    [InlineData(5280, 264, "1.0499", true)]
    [InlineData(5280, 200, "1.0379", false)]
    [InlineData(5280, 200, "1.0378", true)]
    [InlineData(2640, 264, "1.1", false)]
    [InlineData(2640, 264, "1.0999", true)]
    [InlineData(5280.001, 0.528, "1.0001", false)]
    [InlineData(5279.999, 0.528, "1.0001", true)]
    [InlineData(5280, 0, "1", false)]
    public void The_edge_of_a_zone_is_exact(decimal mile, decimal clearance, string limit, bool conflict)
    {
        SubdivisionData track = Subdivision(
            1,
            [
                Block(1000, "Main", "a", "s", 5280, "0", "1"),
                Block(1001, "Main", "s", "b", 5280, "1", "2"),
                Block(1002, "Siding", "s", "c", mile, "1", "2"),
            ],
            [Switch("s", 1000, 1001, 1002, clearance)]);

        AssertConflict(conflict, "Main 0 2", $"Siding {limit} 2", track);
        AssertConflict(false, "Main 0 1", "Siding 1 2", track);
    }

    [Theory]
    [Requirement("OSC-107")]
    [InlineData("2:Yard 7 7.96", false)]
    [InlineData("2:Yard 7 7.9601", true)]
    [InlineData("2:Spur 0.04 1", false)]
    [InlineData("2:Spur 0.0399 1", true)]
    public void A_zone_goes_on_into_both_legs_and_another_subdivision(string limits, bool conflict)
    {
        SubdivisionData near = Subdivision(
            1,
            [
                Block(1000, "Main", "a", "s", 5280, "0", "1"),
                Block(1001, "Main", "s", "b", 5280, "1", "2"),
                Block(1002, "Lead", "s", "t", 52.8m, "0", "0.01"),
            ],
            [Switch("s", 1000, 1001, 1002, 264)]);
        SubdivisionData far = Subdivision(
            2,
            [Block(1000, "Yard", "c", "t", 5280, "7", "8"), Block(1001, "Spur", "t", "d", 5280, "0", "1")],
            [new("t", new(1, 1002), new(2, 1000), new(2, 1001), Length.FromFeet(10))]);

        AssertConflict(conflict, "Main 1 2", limits, near, far);
    }

    [Theory]
    [Requirement("OSC-107")]
    [InlineData("Main 0 0.95", "Cross 0 1", false)]
    [InlineData("Main 0 0.9501", "Cross 0 1", true)]
    [InlineData("Main 1.0499 2", "Cross 0 0.4501", true)]
    [InlineData("Main 0 2", "Cross 0 0.45, Cross 0.55 1", false)]
    [InlineData("Siding 1 2", "Cross 0 1", false)]
    public void A_diamond_at_the_end_of_a_leg_reaches_the_facing_block_but_not_the_other_leg(string a, string b, bool conflict)
    {
        SubdivisionData track = Subdivision(
            1,
            [
                Block(1000, "Main", "a", "s", 5280, "0", "1"),
                Block(1001, "Main", "s", "b", 5280, "1", "2"),
                Block(1002, "Siding", "s", "c", 5280, "1", "2"),
                Block(1003, "Cross", "x", "y", 5280, "0", "1"),
            ],
            [Switch("s", 1000, 1001, 1002, 100)],
            [new(new(new(1, 1001), Offset.Zero), new(new(1, 1003), Offset.FromFeet(2640)), Length.FromFeet(264))]);

        AssertConflict(conflict, a, b, track);
    }

    [Fact]
    public void A_zone_far_longer_than_a_loop_ends_and_its_sides_overlap()
    {
        SubdivisionData track = Subdivision(
            1,
            [
                Block(1000, "Link", "t", "s", 0.001m, "0", "1"),
                Block(1001, "Inner", "s", "t", 0.001m, "0", "1"),
                Block(1002, "Outer", "s", "t", 0.002m, "0", "1"),
            ],
            [Switch("s", 1000, 1001, 1002, 100_000), Switch("t", 1000, 1001, 1002, 100_000)]);

        AssertConflict(true, "Link 0 0.1", "Link 0.9 1", track);
    }

    [Theory]
    [InlineData("Siding 1 2")]
    [InlineData("2:Main 1 2")]
    [InlineData("Main 1 10.0001")]
    [InlineData("Main 1 25")]
    [InlineData("Main 1 50")]
    [InlineData("Main 1 1")]
    [InlineData("Main 10 20X")]
    public void Limits_that_cannot_be_resolved_throw_and_change_nothing(string limits)
    {
        var channel = new MilepostChannel([Equations]);
        channel.Add(1, Limits("Main 0 1"));
        List<long> found = [];

        Assert.Throws<InvalidOperationException>(() => channel.Add(2, Limits($"Main 0 1, {limits}")));
        Assert.Throws<InvalidOperationException>(() => channel.FindConflicts(Limits($"Main 0 1, {limits}"), found));

        Assert.Empty(found);
        Assert.Equal(1, channel.Count);
        Assert.Equal([1], Conflicts(channel, Limits("Main 0 A5")));
    }

    [Fact]
    public void A_repeated_or_unknown_claim_throws_and_changes_nothing()
    {
        var channel = new MilepostChannel([Equations]);
        channel.Add(1, Limits("Main 0 1"));

        Assert.Throws<InvalidOperationException>(() => channel.Add(1, Limits("Main 5 6")));
        Assert.Throws<InvalidOperationException>(() => channel.Remove(2));

        Assert.Empty(Conflicts(channel, Limits("Main 5 6")));
        Assert.Equal([1], Conflicts(channel, Limits("Main 0 1")));
    }

    [Fact]
    public void A_claim_is_appended_once_and_is_gone_when_removed()
    {
        var channel = new MilepostChannel([Equations]);
        channel.Add(7, Limits("Main 0 A5, Main 0 A5, Main 2 3"));
        List<long> found = [9, 7];

        channel.FindConflicts(Limits("Main 0 10, Main 25X A6"), found);
        channel.Remove(7);

        Assert.Equal([9, 7, 7], found);
        Assert.Empty(Conflicts(channel, Limits("Main 0 A5")));
        Assert.Equal(0, channel.Count);
    }

    [Fact]
    public void An_empty_channel_shares_no_claims_with_its_source()
    {
        var source = new MilepostChannel([Equations]);
        source.Add(1, Limits("Main 0 1"));
        MilepostChannel fork = source.Empty();
        fork.Add(2, Limits("Main 0 1"));

        Assert.Equal([1], Conflicts(source, Limits("Main 0 1")));
        Assert.Equal([2], Conflicts(fork, Limits("Main 0 1")));
    }

    [Fact]
    [Requirement("OSC-107")]
    public void Conflicts_on_any_railroad_are_those_found_inch_by_inch() => Gen.Int.Holds(
        seed =>
        {
            var random = new Random(seed);
            var railroad = new InchRailroad(random);
            var channel = new MilepostChannel(railroad.Subdivisions);
            Dictionary<long, HashSet<InchRailroad.Inch>> held = [];
            for (int step = 0; step < 40; step++)
            {
                (ValueList<Segment> segments, HashSet<InchRailroad.Inch> inches) = railroad.AnyLimits();
                Assert.Equal(
                    held.Keys.Where(claim => railroad.Conflict(inches, held[claim])).Order(), Conflicts(channel, segments));

                long next = random.Next(20);
                if (held.Remove(next))
                {
                    channel.Remove(next);
                }

                channel.Add(next, segments);
                held.Add(next, inches);
                Assert.Equal(held.Count, channel.Count);
            }
        },
        count: 200);

    [Fact]
    [Requirement("OSC-107")]
    public void A_diamond_with_no_clearance_fouls_nothing()
    {
        SubdivisionData track = Subdivision(
            1,
            [Block(1000, "Main", "a", "b", 5280, "0", "1"), Block(1001, "Cross", "x", "y", 5280, "0", "1")],
            diamonds: [new(new(new(1, 1000), Offset.FromFeet(2000)), new(new(1, 1001), Offset.FromFeet(2000)), Length.Zero)]);

        AssertConflict(false, "Main 0 1", "Cross 0 1", track);
    }

    private static void AssertConflict(bool expected, string one, string other, params SubdivisionData[] track)
    {
        foreach ((string held, string asked) in new[] { (one, other), (other, one) })
        {
            var channel = new MilepostChannel(track);
            channel.Add(1, Limits(held));
            Assert.Equal(expected ? [1] : [], Conflicts(channel, Limits(asked)));
        }
    }

    private static List<long> Conflicts(MilepostChannel channel, ValueList<Segment> segments)
    {
        List<long> found = [];
        channel.FindConflicts(segments, found);
        found.Sort();
        return found;
    }
}
