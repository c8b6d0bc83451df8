namespace Osc.Checker.Tests;

[Requirement("OSC-107", "sweep")]
public class SweepTests
{
    [Fact]
    public void The_timed_test_comes_on_the_second_and_no_tick_is_asked_for_before_it()
    {
        var office = Office.ToDamage();
        office.Wait(1).Accepted();
        Assert.Equal(office.Now.AddSeconds(60), office.Checker.NextTimer);
        office.Wait(60).Accepted();
        Assert.Equal(office.Now.AddSeconds(60), office.Checker.NextTimer);
        string cause = Damage(office.Checker.Track.Blocks[0]);
        office.Wait(59).Accepted();
        office.Wait(1).Latched(cause);
    }

    [Fact]
    public void Damaged_track_is_found_at_start_up_with_no_train_on_it()
    {
        TrackDatabase track = Office.LoadTrack();
        string cause = Damage(track.Blocks[0]);
        Assert.Equal(cause, new Office(track: track).Checker.SafeStateCause);
    }

    [Fact]
    public void A_long_railroad_is_swept_in_parts_and_to_its_end_though_the_next_test_is_due()
    {
        TrackDatabase track = TrackDatabase.Of([Sketch.Subdivision(1, [.. Enumerable.Range(0, 600).Select(
            i => Sketch.Block(1000 + i, "Main", $"n{i}", $"n{i + 1}", 5280, $"{i}", $"{i + 1}"))])]);
        var office = new Office(new() { SelfTestInterval = TimeSpan.FromSeconds(1) }, track) { ComparesWithRestored = false };
        office.Wait(1).Accepted();
        string cause = Damage(track.Blocks[0]);
        office.Wait(1).Accepted();
        Enumerable.Range(0, 600).Select(_ => office.Wait(1)).First(tick => tick.Verdict != Verdict.Accepted).Latched(cause);
    }

    [Theory]
    [InlineData(0, 39)]
    [InlineData(1, 39)]
    [InlineData(4, 10)]
    [InlineData(100, 3)]
    public void The_closer_the_inputs_the_less_of_the_sweep_falls_on_each(int millisecondsApart, int inputs)
    {
        var office = Office.ToDamage();
        Array.ForEach([.. Enumerable.Range(0, 55)], i => office.Activate($"N{i}"));
        office.Wait(60).Accepted();
        DateTimeOffset nextTest = office.Now.AddSeconds(60);

        // That tick has taken 16 of the trains.
        int taken = 0;
        while (office.Checker.NextTimer < nextTest)
        {
            office.Checker.Decide(new Tick(), office.Now.AddMilliseconds(++taken * millisecondsApart)).Accepted();
        }

        Assert.Equal(inputs, taken);
    }

    [Fact]
    public void A_train_that_goes_before_the_sweep_reaches_it_is_passed_over()
    {
        var office = Office.ToDamage();
        Array.ForEach([.. Enumerable.Range(0, 40)], i => office.Activate($"N{i}"));
        office.Wait(60).Accepted();
        office.Send(new TrainTermination("N39")).Accepted();
        office.Wait(1).Accepted();
        Assert.Equal(office.Now.AddSeconds(58), office.Checker.NextTimer);
    }

    private static string Damage(Block block)
    {
        Memory.Write(block.Data, "Qmb", !block.Data.Qmb);
        return $"the CRC of the track data of {block} is wrong";
    }
}
