using CsCheck;

namespace Osc.Checker.Tests;

[Requirement("OSC-107", "channels")]
[Requirement("DR-11")]
public class ConflictPropertyTests
{
    // Some random railroads have what the track database counts as a gap.
    private static readonly Gen<int> Seeds =
        Gen.Int.Where(seed => TrackDatabase.Build(new InchRailroad(new Random(seed)).Subdivisions, out _) is not null);

    [Fact]
    public void On_generated_track_both_channels_are_symmetric_and_equal_the_brute_force_answer()
    {
        int conflicts = 0;
        Seeds.Holds(seed =>
        {
            var railroad = new InchRailroad(new Random(seed));
            var track = TrackDatabase.Of(railroad.Subdivisions);
            for (int pair = 0; pair < 30; pair++)
            {
                var (one, other) = (railroad.AnyLimits(), railroad.AnyLimits());
                bool expected = railroad.Conflict(one.Inches, other.Inches);
                Assert.Equal((expected, expected),
                    (Conflict(track, one.Segments, other.Segments), Conflict(track, other.Segments, one.Segments)));
                conflicts += expected ? 1 : 0;
            }
        });
        Assert.InRange(conflicts, 600, 5400);
    }

    [Fact]
    public void Protected_track_said_in_mileposts_is_the_same_track() => Seeds.Holds(seed =>
    {
        var random = new Random(seed);
        var track = TrackDatabase.Of(new InchRailroad(random).Subdivisions);
        Block block = track.Blocks[random.Next(track.Blocks.Count)];
        Extent around = TrackWalk.Around(
            new TrackPoint(block, new Offset(random.NextInt64(block.End.MicroFeet))), new Length(random.Next(1, 9_000_000)));
        Extent rounded = around.RoundedOut();
        Assert.True(rounded.Covers(around));
        Assert.Equal(rounded, track.FindExtent(rounded.ToSegments(), []));
    });

    [Theory]
    [InlineData(5279.999, true)]
    [InlineData(5280, false)]
    [InlineData(5280.001, false)]
    public void A_limit_less_than_a_millionth_of_a_foot_inside_a_zone_fouls_it(double mileFt, bool fouls)
    {
        SubdivisionData data = KnownAnswers.Railroad(clearanceFt: 0.528m).Subdivisions[0];
        Length mile = Length.FromFeet((decimal)mileFt);
        BlockData siding =
            data.Blocks[2] with { Length = mile, Mileposts = [new(Offset.Zero, 10_000), new(Offset.Zero + mile, 20_000)] };
        var track = TrackDatabase.Of([data with { Blocks = [data.Blocks[0], data.Blocks[1], siding] }]);
        Assert.Equal(fouls, Conflict(track, Over("1 MAIN 0>2"), Over("1 SIDING 1.0001>2")));
    }

    // The finder throws where its two channels differ.
    private static bool Conflict(TrackDatabase track, ValueList<Segment> held, ValueList<Segment> asked)
    {
        var finder = new ConflictFinder(track);
        finder.Add(new Claim(1, null, null, track.FindExtent(held, [])!, held));
        return !finder.Find(track.FindExtent(asked, [])!, asked).IsEmpty;
    }
}
