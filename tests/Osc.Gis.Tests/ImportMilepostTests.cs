using Osc.Track;

namespace Osc.Gis.Tests;

[Requirement("OSC-80")]
public sealed class ImportMilepostTests : IDisposable
{
    private const double Mile = 5280;
    private const double Close = 0.0005;

    private readonly Sketch _map = new Sketch().Line((0, 0), (6 * Mile, 0));

    public void Dispose() => _map.Dispose();

    [Fact]
    public void Uneven_miles_are_kept_and_the_ends_extrapolated()
    {
        Imported made = _map.Post("10", Mile).Post("11", Mile + 4000).Post("12", (2 * Mile) + 4000).Import();

        Assert.Equal(10.5, made.MilesAt("MAIN", Mile + 2000), Close);
        Assert.Equal(11.5, made.MilesAt("MAIN", Mile + 6640), Close);
        Assert.Equal(9, made.MilesAt("MAIN", 0), Close);
        Assert.Contains("MP 10 to 11 measures 4,000 ft", Assert.Single(made.Notes(Topic.Uneven)));
        Assert.Equal(["MAIN: 1.00 miles below MP 10", "MAIN: 3.24 miles above MP 12"],
            made.Notes(Topic.Extrapolated).Select(note => note[..28]));
    }

    [Fact]
    public void Mileposts_may_run_against_the_way_the_line_was_drawn() =>
        Assert.Equal(["46-52"], _map.Post("51", Mile).Post("50", 2 * Mile).Import().Spans("MAIN"));

    [Theory]
    [InlineData("31", 2.5, 20, "out of order")]
    [InlineData("10.2", 2.5, 20, "out of order")]
    [InlineData("11", 2.01, 20, "repeated")]
    [InlineData("140", 5, 20, "out of step")]
    [InlineData("11.7", 2.5, 900, "too far from the track: 900 ft")]
    [InlineData("eleven", 2.5, 20, "is no milepost")]
    public void A_bad_post_is_left_out_and_named(string milepost, double miles, double feetAway, string cause)
    {
        Imported made = _map.Post("10", Mile).Post("11", 2 * Mile).Post("12", 3 * Mile).Post("13", 4 * Mile)
            .Post(milepost, miles * Mile, feetAway).Import();

        Assert.Equal(["9-15"], made.Spans("MAIN"));
        Assert.Equal(11.5, made.MilesAt("MAIN", 2.5 * Mile), Close);
        Assert.Contains(
            cause, Assert.Single(made.Notes(Topic.PostLeftOut), note => note.Contains("feature 5", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_post_past_the_end_of_the_line_is_not_moved_onto_it() =>
        Assert.Equal(10.0379, _map.Post("10", -200).Post("11", Mile - 200).Import().MilesAt("MAIN", 0), Close);

    [Fact]
    public void With_no_posts_miles_count_from_zero_and_the_review_says_so()
    {
        Imported made = _map.Import();

        Assert.Equal(["0-6"], made.Spans("MAIN"));
        Assert.Contains("MAIN has no mileposts", Assert.Single(made.Notes(Topic.NoPosts)));
    }

    [Fact]
    public void One_post_fixes_the_numbers_but_the_direction_is_a_guess()
    {
        Imported made = _map.Post("20", Mile).Import();

        Assert.Equal(["19-25"], made.Spans("MAIN"));
        Assert.Contains("only the post MP 20", Assert.Single(made.Notes(Topic.NoPosts)));
    }

    [Fact]
    public void Track_below_zero_gets_a_prefix() =>
        Assert.Equal(["X98-X100", "0-4"], _map.Post("0", 2 * Mile).Post("1", 3 * Mile).Import().Spans("MAIN"));

    [Fact]
    public void Posts_with_a_suffix_make_equations_that_a_siding_shares()
    {
        Imported made = _map.Siding(1.5 * Mile, 2.5 * Mile).Post("20", 0).Post("21", Mile).Post("21X", 2 * Mile)
            .Post("22", 3 * Mile).Post("23", 4 * Mile).Import();

        Assert.Equal(["20-21.499", "21.499-21.998", "21X-21.5X", "21.5X-22X", "22-25"], made.Spans("MAIN"));
        Assert.Equal(["21.499-21.998", "21X-21.5X"], made.Spans("TRACK 1"));
    }

    [Fact]
    public void Sidings_and_parallel_tracks_agree_with_the_main_through_a_short_mile()
    {
        Imported made =
            _map.Line("service=siding", (20_000, 0), (19_700, 15), (3300, 15), (3000, 0)).Line((25_000, -15), (1000, -15))
            .Post("10", Mile).Post("11", Mile + 4000, 10).Post("12", (2 * Mile) + 4000).Import();

        foreach (double x in new[] { 3000, 5280, 7000, 9280, 12_000, 20_000 })
        {
            Assert.Equal(made.MilesAt("MAIN", x), made.MilesAt("SIDING 1", x), Close);
            Assert.Equal(made.MilesAt("MAIN", x), made.MilesAt("TRACK 1", x), Close);
        }

        Assert.Equal(made.Spans("MAIN")[1], Assert.Single(made.Spans("SIDING 1")));
    }

    [Fact]
    public void A_branch_with_posts_of_its_own_keeps_its_own_numbers()
    {
        Imported made =
            _map.Line((Mile, 0), (Mile * 3.4, Mile * 1.8)).Post("1", Mile * 1.8, Mile * 0.6).Post("2", Mile * 2.6, Mile * 1.2)
            .Post("100", 0).Post("101", Mile).Post("102", 2 * Mile).Post("103", 3 * Mile).Import();

        Assert.Equal(["100-101", "101-106"], made.Spans("MAIN"));
        Assert.Equal(1.5, made.MilesAt("TRACK 1", Mile * 2.2, Mile * 0.9), Close);
        Assert.Empty(made.Notes(Topic.PostLeftOut));
    }

    [Theory]
    [InlineData("12.5", "12.5")]
    [InlineData("0012.500", "12.5")]
    [InlineData("MP 12.5", "12.5")]
    [InlineData("mp12,5", "12.5")]
    [InlineData("M.P. 12", "12")]
    [InlineData("12.300000190734863", "12.3")]
    [InlineData("a 3", "A3")]
    [InlineData("MP 21.5x", "21.5X")]
    [InlineData("MP -3", null)]
    [InlineData("1,234.5", null)]
    [InlineData("12+50", null)]
    [InlineData("", null)]
    public void Mileposts_are_read_as_people_write_them(string text, string? milepost) =>
        Assert.Equal(milepost is null ? null : Milepost.Parse(milepost), PostSource.Parse(text));
}
