using CsCheck;

namespace Osc.Track.Tests;

public class MilepostTests
{
    [Theory]
    [InlineData("12.5", "12.5", "12.5")]
    [InlineData("0012.500", "12.5", "12.5")]
    [InlineData(" mp 12.5 ", "12.5", "12.5")]
    [InlineData("12.500000", "12.5", "12.5")]
    [InlineData("a3", "A3", "A3.0")]
    [InlineData("MP 21.5x", "21.5X", "21.5X")]
    [InlineData("Mp  a 5 x ", "A5X", "A5.0X")]
    [InlineData("MP5", "MP5", "MP5.0")]
    [InlineData("MA 5", "MA5", "MA5.0")]
    [InlineData("AP 5", "AP5", "AP5.0")]
    [InlineData("429496.7295", "429496.7295", "429496.7295")]
    public void A_milepost_is_read_as_people_write_it(string text, string shortest, string spoken) =>
        Assert.Equal((shortest, spoken), (Milepost.Parse(text).ToString(), Milepost.Parse(text).Spoken()));

    [Theory]
    [InlineData("")]
    [InlineData("-1")]
    [InlineData("12,5")]
    [InlineData("1.23456")]
    [InlineData("1e3")]
    [InlineData("429496.7296")]
    [InlineData("ABCDEF1")]
    [InlineData("12\n")]
    public void What_would_need_a_guess_or_rounding_is_refused(string text) =>
        Assert.Throws<FormatException>(() => Milepost.Parse(text));

    [Fact]
    public void Any_milepost_round_trips_through_text() =>
        Gen.Select(Gen.Char['A', 'Z'].Array[0, 5], Gen.UInt, Gen.Char['A', 'Z'].Array[0, 5],
            (a, units, b) => new Milepost(new(a), units, new(b)))
            .Holds(milepost => Assert.Equal(milepost, Milepost.Parse(milepost.ToString())));
}
