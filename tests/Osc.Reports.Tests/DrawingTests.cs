using CsCheck;

namespace Osc.Reports.Tests;

public sealed class DrawingTests
{
    private readonly Morning _morning = new();

    [Theory]
    [InlineData("trackdata")]
    [InlineData("tests/acceptance/track")]
    public void Blocks_that_meet_are_drawn_meeting_and_no_others_touch(string folder)
    {
        foreach (TrackLayout layout in TrackLayout.Of(
            TrackDatabase.Of(TrackFolder.Read(Repository.PathOf(folder)).Subdivisions)).Values)
        {
            (string Node, string At)[] ends = [.. layout.Blocks.SelectMany(block => new[]
            {
                (block.Data.LowNode, $"{layout.At(new TrackPoint(block, Offset.Zero))}"),
                (block.Data.HighNode, $"{layout.At(new TrackPoint(block, block.End))}"),
            }).Distinct()];

            Assert.Distinct(ends.Select(end => end.Node));
            Assert.Distinct(ends.Select(end => end.At));
            Assert.All(layout.Blocks.SelectMany(layout.Line),
                dot => Assert.True(dot.X > 0 && dot.X < layout.Width && dot.Y > 0 && dot.Y < layout.Height));
        }
    }

    [Fact]
    public void Distance_runs_on_through_a_milepost_equation()
    {
        double Feet(string milepost) => TrackLayout.Of(_morning.Track)[410].Chainage.At(Point("MAIN", milepost));

        Assert.Equal(5280, Feet("30.5X") - Feet("30.5"), precision: 3);
        Assert.Equal(5280, Feet("33.5") - Feet("31X"), precision: 3);
    }

    [Fact]
    public void A_limit_clear_of_a_switch_is_drawn_clear_of_the_main_track()
    {
        TrackLayout juniper = TrackLayout.Of(_morning.Track)[410];

        Assert.Equal(juniper.At(Point("ELM SIDING", "37")).Y, juniper.At(Point("ELM SIDING", "36.05")).Y);
        Assert.NotEqual(juniper.At(Point("MAIN", "37")).Y, juniper.At(Point("ELM SIDING", "37")).Y);
    }

    [Fact]
    public void A_siding_is_named_under_its_own_lane_and_not_under_the_main_track()
    {
        TrackLayout juniper = TrackLayout.Of(_morning.Track)[410];
        var svg = new Markup();

        Schematic.Write(svg, juniper, []);

        Assert.Contains($"y='{juniper.At(Point("ELM SIDING", "37")).Y + 19}'>ELM SIDING<", svg.ToString());
    }

    [Fact]
    public void A_thinned_timeline_is_bounded_and_shows_only_moments_that_were_true()
    {
        (ReplayStep Step, CheckerState State)[] steps = [.. _morning.Steps()];
        static IEnumerable<string> Words(IEnumerable<Train> trains, TrackDatabase track) =>
            trains.SelectMany(train => Mark.Of(train, track)).Select(mark => mark.Description);

        Gen.Select(Gen.Int[15, 200], Gen.Int[0, 150]).Holds(
            sample =>
            {
                var timeline = new Timeline(sample.Item1);
                Array.ForEach(
                    steps, past => past.Step.Decision.ChangedTrains.ToList().ForEach(train => timeline.Add(past.Step.At, train)));
                long second = timeline.SampleOf(Morning.At(6, 1).AddMinutes(sample.Item2));

                IEnumerable<Train> shown =
                    timeline.Trains.SelectMany(frames => frames.Where(frame => frame.Second <= second).TakeLast(1))
                    .Select(frame => frame.Train);
                CheckerState truth = steps.Last(past => past.Step.At.ToUnixTimeSeconds() <= second).State;
                Assert.Equal(Words(truth.Trains, _morning.Track), Words(shown, _morning.Track));
                Assert.InRange(timeline.Trains.Sum(frames => frames.Count), 5, sample.Item1);
            },
            count: 60);
    }

    private TrackPoint Point(string track, string milepost) =>
        _morning.Track.Locate(new Location(410, track, Milepost.Parse(milepost)))!.Value;
}
