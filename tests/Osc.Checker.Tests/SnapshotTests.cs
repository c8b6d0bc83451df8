using System.Text;
using Osc.Files;

namespace Osc.Checker.Tests;

[Requirement("OSC-85")]
public class SnapshotTests
{
    private readonly Office _office = Office.With(Q);

    public SnapshotTests() => _office.Grant(Q, 1, "MAIN 1>9");

    private string Saved => Encoding.UTF8.GetString(StateSnapshot.Write(_office.Checker.Capture()));

    [Theory]
    [InlineData("osc-state/1", "osc-state/2", "reads osc-state/1 only")]
    [InlineData("\"to\":\"9\"", "\"to\":\"24\"", "is not a route")]
    [InlineData("\"confirmed\"", "\"confirmation\"", "confirmation")]
    [InlineData("\"to\":\"9\"", "\"to\":null", "a value is null")]
    [InlineData("\"formerPtceas\":[]", "\"formerPtceas\":{}", "a list was expected")]
    [InlineData("\"readToCrew\":[]", "\"readToCrew\":[null]", "an entry of a list is null")]
    [InlineData("\"formerPtceas\":[]", "\"formerPtceas\":[null]", "could not be converted to Osc.Checker.FormerPtcea")]
    [InlineData("\"formerPtceas\":[]", "\"formerPtceas\":[{\"id\":{\"authority\":1,\"child\":1},\"sentTo\":null}]", "voided")]
    public void A_snapshot_that_cannot_be_read_whole_is_refused(string from, string to, string cause) =>
        Assert.Contains(cause, Refusal(Saved.Replace(from, to, StringComparison.Ordinal)));

    [Theory]
    [InlineData("101, 1999, 0, 1")]
    [InlineData("101, 1001, 0")]
    [InlineData("-1, 1001, 0, 1")]
    [InlineData("4294967397, 1001, 0, 1")]
    [InlineData("101, -1, 0, 1")]
    [InlineData("101, 4294968297, 0, 1")]
    [InlineData("101, 1001, -1, 1")]
    [InlineData("101, 1001, 1, 1")]
    [InlineData("101, 1001, 0, 52800000001")]
    public void Track_that_is_no_part_of_a_block_is_refused(string stretch) => Assert.EndsWith(
        $": [{stretch}] is not part of a block of this track data",
        Refusal(Saved.Replace("\"switchingLimits\":[]", $"\"switchingLimits\":[[{stretch}]]", StringComparison.Ordinal)));

    /// <summary>On track that is newly loaded, as after a restart, so that the reader is set up anew.</summary>
    [Fact]
    public void A_field_that_is_missing_or_null_gets_no_default()
    {
        TrackDatabase track = Office.LoadTrack();
        Assert.Contains("serial", Refusal(Saved.Replace("\"serial\":1,", "", StringComparison.Ordinal), track));
        Assert.Contains("null", Refusal(Saved.Replace("\"id\":\"Q101\"", "\"id\":null", StringComparison.Ordinal), track));
    }

    [Fact]
    public void A_position_comes_back_as_the_same_track()
    {
        _office.Report(Q, "MAIN 2", "MAIN 3", uncertaintyFt: 100).Accepted();
        CheckerState read = StateSnapshot.Read(Encoding.UTF8.GetBytes(Saved), Office.AcceptanceTrack);
        Assert.Equal(_office[Q].Position, read.Trains[0].Position);
    }

    [Fact]
    public void Trains_are_saved_in_order_of_activation_when_one_between_has_gone()
    {
        Array.ForEach(["B", "C"], _office.Activate);
        _office.Send(new TrainTermination("B")).Accepted();
        _office.Activate("A");
        Assert.Equal([Q, "C", "A"], _office.Checker.Capture().Trains.Select(train => train.Id));
    }

    [Fact]
    public void A_snapshot_of_nothing_is_not_an_empty_railroad() =>
        Assert.Equal("the checker's saved state cannot be read: this version reads osc-state/1 only", Refusal("null"));

    [Fact]
    public void What_is_worked_out_from_a_record_is_not_saved() => Assert.DoesNotContain("isEnforcing", Saved);

    [Fact]
    [Requirement("OSC-11")]
    public void An_archived_record_is_spelt_as_in_a_snapshot() =>
        Assert.Contains(Encoding.UTF8.GetString(StateSnapshot.WriteRecord(_office[Q].Ptceas[0])), Saved);

    private static string Refusal(string text, TrackDatabase? track = null) => Assert.Throws<InputException>(
        () => StateSnapshot.Read(Encoding.UTF8.GetBytes(text), track ?? Office.AcceptanceTrack)).Message;
}
