namespace Osc.Checker.Tests.Strength;

/// <summary>Sequences that a slightly wrong rule would let sign a message, free track or miss an alarm.</summary>
public class FreeingEdgeTests
{
    private readonly Office _office = new(track: Office.LoadTrack()) { ComparesWithRestored = false };

    public FreeingEdgeTests()
    {
        Array.ForEach([Q, Z, M], train => _office.Start(train));
        _office.Grant(Q, 1, "MAIN 1>5");
    }

    [Fact]
    [Requirement("DR-2")]
    public void One_former_PTCEA_does_not_let_a_train_or_CAD_confirm_any_other()
    {
        _office.Grant(Q, 2, "MAIN 5>8");
        _office.VoidWhole(Q, 2, 1);
        _office.Confirm(Q, 1, 9).Rejected(EventId.ConfirmationRefused, ReasonCode.NotActive);
        Assert.Equal(Verdict.Rejected, _office.Send(new CadAuthorityConfirmation(Q, new(1, 9), Void: true)).Verdict);
        _office.Holds(Q, "MAIN 1>5");
    }

    [Fact]
    [Requirement("DR-5")]
    public void A_request_that_comes_again_goes_on_from_its_highest_child()
    {
        _office.Modify(Q, 1, 3, "MAIN 1>6").Approved();
        _office.Confirm(Q, 1, 3).Accepted();
        _office.VoidWhole(Q, 1, 3);
        _office.Send(Request(Q, 1, "MAIN 1>5")).Accepted();
        Assert.Equal(3, _office[Q].CadAuthorities[0].LastChild);
    }

    [Fact]
    [Requirement("OSC-39")]
    public void A_later_timer_of_another_train_does_not_put_off_the_alarm()
    {
        _office.Grant(Z, 2, "MAIN 9>5");
        _office.Ask(M, 3, "MAIN 13>14").Approved();
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
        Reason reason = Assert.Single(Assert.Single(_office.Wait(30).Events).Reasons);
        Assert.Equal(("OSC-39", "point"), (reason.Requirement, reason.Field));
    }

    [Fact]
    [Requirement("OSC-24")]
    public void A_train_that_has_gone_leaves_nothing_in_the_indexes()
    {
        _office.VoidWhole(Q, 1, 1);
        _office.Send(new TrainTermination(Q)).Accepted();
        _office.Confirm(Z, 1, 1).Rejected(EventId.ConfirmationRefused, ReasonCode.NotActive);
        _office.Grant(Z, 1, "MAIN 1>5");
    }

    [Theory]
    [Requirement("OSC-107", "authority-crc")]
    [InlineData("Position")]
    [InlineData("Violation")]
    public void Protected_track_that_is_lost_from_memory_latches(string record)
    {
        _office.Report(Q, "MAIN 4.2", "MAIN 5.2").Accepted();
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
        Memory.Write(_office[Q], record, null);
        _office.Confirm(Q, 1, 1).Rejected(EventId.SafeState, ReasonCode.SafeState);
    }

    [Theory]
    [Requirement("OSC-107", "track-crc")]
    [InlineData(true)]
    [InlineData(false)]
    public void Neither_a_rollup_nor_a_position_is_taken_on_damaged_track(bool rollup)
    {
        Memory.Write(_office.Checker.Track.FindBlock(new(101, 1001))!.Data, "Qmb", false);
        Decision decision = rollup ? _office.RollUp(Q, 1, 1, "MAIN 2") : _office.Report(Q, "MAIN 2", "MAIN 3");
        decision.Rejected(EventId.SafeState, ReasonCode.SafeState);
    }

    [Fact]
    [Requirement("DR-34")]
    public void An_undelivered_authority_is_judged_by_its_own_train()
    {
        Release release = _office.Ask(Z, 2, "MAIN 9>6").Approved().Release!;
        Assert.True(_office.Checker.Capture().IsCurrent(release, Profile.Reference));
    }
}
