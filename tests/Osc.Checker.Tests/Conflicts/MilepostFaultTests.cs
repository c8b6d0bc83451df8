using System.Reflection;
using static Osc.Checker.Tests.Sketch;

namespace Osc.Checker.Tests;

/// <summary>Channel B trusts no check but its own, and says what it has found.</summary>
[Requirement("OSC-107", "channels")]
public class MilepostFaultTests
{
    private readonly BlockData _main = Block(1000, "Main", "a", "s", 5280, "0", "1");

    [Fact]
    public void A_named_track_that_is_a_ring_or_forks_is_refused()
    {
        SubdivisionData ring = Subdivision(1, [_main, Block(1001, "Main", "s", "a", 5280, "1", "2")]);
        SubdivisionData fork = Subdivision(
            1,
            [_main, Block(1001, "Main", "s", "b", 5280, "1", "2"), Block(1002, "Main", "s", "c", 5280, "3", "4")],
            [Switch("s", 1000, 1001, 1002, 100)]);

        Refuses(ring, "Channel B finds no end to the track of block 1000 of subdivision 1.");
        Refuses(fork, "Channel B finds a fork at s.");
    }

    [Fact]
    public void A_block_that_is_given_twice_is_refused() =>
        Refuses(Subdivision(1, [_main, _main]), "Channel B finds block 1000 of subdivision 1 twice.");

    [Theory]
    [InlineData("s", "Channel B finds no block 1001 of subdivision 1.")]
    [InlineData("t", "Channel B finds no node t on block 1000 of subdivision 1.")]
    public void A_switch_must_join_its_blocks(string node, string cause) =>
        Refuses(Subdivision(1, [_main], [Switch(node, 1000, 1001, 1002, 100)]), cause);

    [Theory]
    [InlineData(-1, "-1 ft")]
    [InlineData(5281, "5,281 ft")]
    public void A_diamond_must_lie_within_its_block(long feet, string place)
    {
        var outside = new DiamondPlace(new(1, 1000), Offset.FromFeet(feet));
        Refuses(
            Subdivision(1, [_main], diamonds: [new(outside, outside, Length.FromFeet(100))]),
            $"Channel B finds no milepost at {place} in block 1000 of subdivision 1.");
    }

    [Fact]
    public void A_claim_that_cannot_be_added_or_removed_is_named()
    {
        var channel = new MilepostChannel([Subdivision(1, [_main])]);
        channel.Add(1, Limits("Main 0 1"));
        (Segment point, Segment beyond) = (Limits("Main 1 1")[0], Limits("Main 1 2")[0]);

        Throws(() => channel.Add(1, Limits("Main 0 1")), "Channel B already holds claim 1.");
        Throws(() => channel.Remove(2), "Channel B holds no claim 2.");
        Throws(() => channel.Add(2, [point]), $"Channel B finds no length of track along {point}.");
        Throws(() => channel.Add(2, [beyond]), $"Channel B finds no {beyond.End()}.");
    }

    [Theory]
    [InlineData("Main 0 1")]
    [InlineData("Spur 0 1")]
    public void A_claim_that_the_index_has_lost_is_not_removed_in_silence(string stillThere)
    {
        var channel = new MilepostChannel([Subdivision(1, [_main, Block(1001, "Spur", "x", "y", 5280, "0", "1")])]);
        MilepostChannel other = channel.Empty();
        channel.Add(2, Limits("Main 0 1"));
        other.Add(1, Limits(stillThere));
        Memory.Write(channel, "_claimed", Memory.Read<object>(other, "_claimed"));

        Throws(() => channel.Remove(2), "Channel B's index has lost an entry of 2.");
    }

    /// <summary>Two series are compared only where their hashes collide, which a test cannot count on.</summary>
    [Theory]
    [InlineData(1, "MAIN", "A", "X", true)]
    [InlineData(2, "Main", "A", "X", false)]
    [InlineData(1, "Siding", "A", "X", false)]
    [InlineData(1, "Main", "B", "X", false)]
    [InlineData(1, "Main", "A", "Y", false)]
    public void Series_of_mileposts_differ_by_everything_but_the_case_of_the_track(
        int subdivision, string track, string prefix, string suffix, bool same)
    {
        Type series = typeof(MilepostLines).GetNestedType("Series", BindingFlags.NonPublic)!;
        object one = Activator.CreateInstance(series, 1, "Main", "A", "X")!;

        Assert.Equal(same, one.Equals(Activator.CreateInstance(series, subdivision, track, prefix, suffix)));
    }

    private static void Refuses(SubdivisionData track, string cause) => Throws(() => _ = new MilepostChannel([track]), cause);

    private static void Throws(Action action, string cause) =>
        Assert.Equal(cause, Assert.Throws<InvalidOperationException>(action).Message);
}
