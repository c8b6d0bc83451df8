using static Osc.Track.Tests.Cedar;

namespace Osc.Track.Tests;

[Requirement("OSC-107", "track-crc")]
public class SealTests
{
    [Theory]
    [InlineData("fouling")]
    [InlineData("onward")]
    [InlineData("milepost")]
    [InlineData("qmb")]
    [InlineData("name")]
    public void A_block_notices_any_change_in_memory(string what)
    {
        Block block = Cedar.Track.FindBlock(new(101, 1002))!;
        Assert.True(block.IsIntact);
        Fouling zone = block.Foulings[0];
        void Set(string property, object value) => typeof(BlockData).GetProperty(property)!.SetValue(block.Data, value);
        Action damage = what switch
        {
            "fouling" => () => block.Foulings = [zone with { Across = Extent.Of([zone.Here]) }, block.Foulings[1]],
            "onward" => () => block.Exits[0] = block.Exits[0] with { Passable = [block.Exits[0].Passable[0].Reverse()] },
            "milepost" => () => Set(nameof(BlockData.Mileposts), Marks((0, 100_000), (10_560, 120_001))),
            "qmb" => () => Set(nameof(BlockData.Qmb), false),
            _ => () => Set(nameof(BlockData.Track), "MAIM"),
        };
        damage();
        Assert.False(block.IsIntact);
    }

    [Fact]
    public void A_seal_differs_with_each_part_of_a_segment()
    {
        Segment[] segments =
        [
            On("MAIN", "1", "2"), On("MAIN", "1", "2", 202), On("MAIM", "1", "2"), On("MAIN", "2", "1"), On("MAIN", "1.1", "2"),
            On("MAIN", "1", "2.1"), On("MAIN", "A1", "2"), On("MAIN", "1A", "2"), On("MAIN", "1", "2X"),
        ];
        Assert.Distinct(segments.Select(Seal.Start.With));
        Assert.Equal(Seal.Start.With(segments[0]), Seal.Start.With(On("MAIN", "1", "2")));
    }

    [Fact]
    public void A_seal_notices_a_letter_that_moves_from_one_text_to_the_next() =>
        Assert.NotEqual(Seal.Start.With("AB").With("C"), Seal.Start.With("A").With("BC"));
}
