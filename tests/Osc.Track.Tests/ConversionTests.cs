using System.Numerics;
using CsCheck;
using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests;

[Requirement("OSC-80")]
public class ConversionTests
{
    /// <summary>A block of up to five uneven intervals, each with a length in thousandths of a foot.</summary>
    private static readonly Gen<Block> Blocks =
        Gen.Select(Gen.UInt[0, 90_000_000], Gen.Select(Gen.UInt[1, 3_000_000], Gen.Long[1, 2000], Gen.Long[0, 999]).Array[1, 5])
        .Select((uint first, (uint Units, long PerUnit, long Extra)[] steps) =>
        {
            List<MilepostMark> marks = [new(Offset.Zero, first)];
            marks.AddRange(steps.Select(step => new MilepostMark(
                marks[^1].Offset + new Length(((step.Units * step.PerUnit) + step.Extra) * 1000), marks[^1].Units + step.Units)));
            var block = new BlockData(1000, "T", "A", "B", marks[^1].Offset - Offset.Zero, true, "P", "S", [.. marks], []);
            return TrackDatabase.Of([new SubdivisionData("XRR", 1, "", 1, [block], [], [])]).Blocks[0];
        });

    [Theory]
    [InlineData("MAIN", "4.9999", 1001, "26399.472")]
    [InlineData("MAIN", "20.5", 1004, "2000")]
    [InlineData("MAIN", "21.5", 1004, "6640")]
    [InlineData("MAIN", "21.5X", 1005, "2640")]
    [InlineData("siding", "11.9", 1101, "10070")]
    [InlineData("MAIN", "35", 1007, "26400")]
    [Requirement("OSC-78")]
    [Requirement("OSC-79")]
    public void A_milepost_converts_by_the_track_data(string track, string milepost, int block, string offsetFt)
    {
        TrackPoint point = At(track, milepost);
        Assert.Equal((block, offsetFt),
            (point.Block.Data.Id, point.Offset.Feet.ToString(System.Globalization.CultureInfo.InvariantCulture)));
        Assert.Equal(new Location(101, track.ToUpperInvariant(), Milepost.Parse(milepost)), point.ToLocation());
    }

    [Theory]
    [InlineData(101, "MAIN", "24", "Cedar MAIN has no MP 24")]
    [InlineData(101, "MAIN", "35.0001", "Cedar MAIN has no MP 35.0001")]
    [InlineData(101, "MAIN", "20.9999X", "Cedar MAIN has no MP 20.9999X")]
    [InlineData(101, "SIDING", "9.9999", "Cedar SIDING has no MP 9.9999")]
    [InlineData(303, "MAIN", "3", "Alder MAIN has no MP 3")]
    [InlineData(101, "SPUR", "3", "Cedar has no track SPUR")]
    [InlineData(404, "MAIN", "3", "there is no subdivision 404 in the track data")]
    public void A_place_that_is_not_on_the_track_is_said_to_be_so(int subdivision, string track, string milepost, string why)
    {
        var location = new Location(subdivision, track, Milepost.Parse(milepost));
        Assert.Equal((null, why), (Cedar.Track.Locate(location), Cedar.Track.WhyUnknown(location)));
    }

    [Fact]
    public void On_generated_track_conversion_round_trips_and_is_within_a_millionth_of_a_foot() =>
        Gen.Select(Blocks, Gen.UInt).Holds(
            trial =>
            {
                (Block block, uint pick) = trial;
                ValueList<MilepostMark> marks = block.Data.Mileposts;
                uint units = marks[0].Units + (pick % (marks[^1].Units - marks[0].Units + 1));
                Offset offset = block.OffsetAt(units);
                Assert.Equal(new Milepost("P", units, "S"), block.MilepostAt(offset));

                (MilepostMark low, MilepostMark high) = marks.Zip(marks.Skip(1)).First(pair => units <= pair.Second.Units);
                BigInteger span = high.Units - low.Units;
                BigInteger error =
                    ((offset - low.Offset).MicroFeet * span)
                    - ((high.Offset - low.Offset).MicroFeet * (BigInteger)(units - low.Units));
                Assert.True(BigInteger.Abs(error) < span);
                Assert.True(error == 0 || offset.MicroFeet % 2 == 1);
            },
            count: 1000);

    [Fact]
    public void An_offset_gives_the_nearest_milepost()
    {
        Block block = At("MAIN", "1").Block;
        Assert.Equal(
            ["0", "0.0001"], new[] { 0.263m, 0.265m }.Select(feet => block.MilepostAt(Offset.FromFeet(feet)).ToString()));
    }

    [Fact]
    public void Mileposts_of_one_track_are_told_apart_by_prefix()
    {
        TrackDatabase track = TrackDatabase.Of([Data with
        {
            Blocks =
                [Block(1001, "MAIN", "A", "B", 1) with { Prefix = "A" }, Block(1002, "MAIN", "B", "C", 1) with { Prefix = "B" }],
            Switches = [],
            Diamonds = [],
        }]);
        Assert.Equal("block 1001 at 2,640 ft", $"{track.Locate(new(101, "MAIN", Milepost.Parse("A1.5")))}");
        Assert.Equal("block 1002 at 2,640 ft", $"{track.Locate(new(101, "MAIN", Milepost.Parse("B1.5")))}");
    }
}
