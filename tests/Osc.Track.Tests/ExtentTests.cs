using CsCheck;

namespace Osc.Track.Tests;

public class ExtentTests
{
    private static readonly Gen<Stretch[]> Stretches = Gen.Select(Gen.Int[0, 2], Gen.Long[0, 20], Gen.Long[0, 6],
        (block, low, length) => new Stretch(Cedar.Track.Blocks[block], new Offset(low), new Offset(low + length))).Array[0, 6];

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
            Cedar.Over(Cedar.On("SIDING", "11", "10"), Cedar.On("MAIN", "31", "29"), Cedar.On("MAIN", "9", "13"))));

    private static HashSet<(Block, long)> Points(IEnumerable<Stretch> stretches) =>
        [.. stretches.SelectMany(s => Enumerable.Range(0, (int)s.Length.MicroFeet).Select(i => (s.Block, s.Low.MicroFeet + i)))];

    private static Extent Of(IEnumerable<(Block Block, long At)> points) =>
        Extent.Of(points.Select(point => new Stretch(point.Block, new Offset(point.At), new Offset(point.At + 1))));
}
