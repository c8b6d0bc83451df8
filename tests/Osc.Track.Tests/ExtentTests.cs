using CsCheck;
using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests;

public class ExtentTests
{
    private static readonly Gen<Stretch[]> Stretches = Gen.Select(Gen.Int[0, 2], Gen.Long[0, 20], Gen.Long[0, 6],
        (block, low, length) => new Stretch(Cedar.Track.Blocks[block], new Offset(low), new Offset(low + length))).Array[0, 6];

    private static Block First => At("MAIN", "1").Block;

    [Fact]
    public void Extents_behave_as_sets_of_points() => Gen.Select(Stretches, Stretches).Holds(
        trial =>
        {
            (Extent a, Extent b) = (Extent.Of(trial.Item1), Extent.Of(trial.Item2));
            (HashSet<(Block, long)> inA, HashSet<(Block, long)> inB) = (Points(trial.Item1), Points(trial.Item2));
            Assert.Equal(Of(inA.Union(inB)), a.Union(b));
            Assert.Equal(Of(inA.Intersect(inB)), a.Intersect(b));
            Assert.Equal(Of(inA.Except(inB)), a.Except(b));
            Assert.True(inA.SetEquals(Points(a.Stretches)));
            Assert.Equal((inA.Overlaps(inB), inA.IsSupersetOf(inB), inA.Count), (a.Shares(b), a.Covers(b), a.Length.MicroFeet));
        },
        count: 1000);

    [Fact]
    public void An_extent_is_said_in_as_few_segments_as_will_do() => Assert.Equal(
        "Cedar MAIN, MP 9.0 to 13.0 and Cedar MAIN, MP 29.0 to 31.0 and Cedar SIDING, MP 10.0 to 11.0",
        Cedar.Track.Describe(
            Over(On("SIDING", "11", "10"), On("MAIN", "31", "29"), On("MAIN", "9", "13"))));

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
        Assert.Equal(Extent.Empty, Over(On("MAIN", "31", "32")).QmbPart());
        Assert.Equal((true, false), (both.Enters(First), both.Enters(At("MAIN", "11").Block)));
        Assert.False(Over(On("MAIN", "1", "2")).Shares(Over(On("MAIN", "2", "3"))));
        Assert.False(Over(On("MAIN", "2", "3")).Shares(Over(On("MAIN", "1", "2"))));
        Assert.Equal(
            "101 MAIN, MP 1 to 2; 202 MAIN, MP 100 to 101", $"{Over(On("MAIN", "100", "101", 202), On("MAIN", "1", "2"))}");
    }

    [Fact]
    public void Track_on_whole_milepost_units_is_not_rounded() =>
        Assert.Equal([On("MAIN", "1", "2")], Over(On("MAIN", "2", "1")).RoundedOut().ToSegments());

    [Fact]
    public void Stretches_of_different_blocks_share_nothing()
    {
        var stretch = new Stretch(First, Offset.Zero, Offset.FromFeet(100));
        Assert.Equal((true, false), (stretch.Shares(stretch), stretch.Shares(stretch with { Block = At("MAIN", "11").Block })));
    }

    private static HashSet<(Block, long)> Points(IEnumerable<Stretch> stretches) =>
        [.. stretches.SelectMany(s => Enumerable.Range(0, (int)s.Length.MicroFeet).Select(i => (s.Block, s.Low.MicroFeet + i)))];

    private static Extent Of(IEnumerable<(Block Block, long At)> points) =>
        Extent.Of(points.Select(point => new Stretch(point.Block, new Offset(point.At), new Offset(point.At + 1))));
}
