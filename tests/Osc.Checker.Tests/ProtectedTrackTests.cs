namespace Osc.Checker.Tests;

/// <summary>Q101 holds MP 1 to 5.</summary>
public class ProtectedTrackTests
{
    private const EventId Refused = EventId.LocomotiveMessageRefused;

    private readonly Office _office = Office.With(Q, Z);

    public ProtectedTrackTests() => _office.Grant(Q, 1, "MAIN 1>5");

    [Theory]
    [InlineData("MAIN 5", "MAIN 4.2", "MAIN 5.2", 0, "MAIN 5>5.2")]
    [InlineData("MAIN 5", "MAIN 4.2", "MAIN 5.2", 50, "MAIN 5>5.2095")]
    [InlineData("MAIN 5", "MAIN 6", "MAIN 7", 0, "MAIN 5>7")]
    [InlineData("MAIN 5.5", "MAIN 6", "MAIN 7", 0, "MAIN 5>7")]
    [InlineData("MAIN 24", "MAIN 6", "MAIN 7", 0, "MAIN 5>7")]
    [InlineData("MAIN 1", "MAIN 0.8", "MAIN 1.8", 528, "MAIN 0.7>1")]
    [InlineData("MAIN 5", "MAIN 9", "MAIN 10", 528, "MAIN 5>10.1, SIDING 10>10.0997")]
    [InlineData("MAIN 3", "MAIN 2.5", "MAIN 3.5", 0, "MAIN 2.5>3.5")]
    [Requirement("OSC-38")]
    [Requirement("DR-14")]
    public void An_overrun_is_protected_from_the_limit_to_the_end_of_the_train(
        string point, string rear, string head, long uncertainty, string expected)
    {
        _office.Overrun(Q, point, rear, head, uncertainty).Accepted();
        _office.Protects(Q, expected);
    }

    [Fact]
    [Requirement("OSC-38")]
    public void An_overrun_of_a_shortened_authority_stays_protected_when_the_old_one_goes()
    {
        _office.Modify(Q, 1, 2, "MAIN 1>4").Approved();
        _office.Overrun(Q, "MAIN 4", "MAIN 3.3", "MAIN 4.3").Accepted();
        _office.Confirm(Q, 1, 2).Accepted();
        _office.Protects(Q, "MAIN 4>4.3");
    }

    [Fact]
    [Requirement("OSC-38")]
    public void A_train_with_no_authority_is_protected_from_the_point_that_it_reports()
    {
        _office.Overrun(Z, "MAIN 30", "MAIN 29.5", "MAIN 28.5").Accepted();
        _office.Protects(Z, "MAIN 28.5>30");
    }

    [Fact]
    [Requirement("OSC-17", "protected-track")]
    [Requirement("DR-14")]
    public void Protected_track_only_grows_and_binds_other_trains_only()
    {
        _office.Overrun(Q, "MAIN 5", "MAIN 4.5", "MAIN 5.5").Accepted();
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
        Reason reason = _office.Ask(Z, 2, "MAIN 9>5.4999").Rejected(EventId.PtceaRefused, ReasonCode.ProtectedTrack).Only();
        Assert.Equal("overlaps Q101's protected track on Cedar MAIN, MP 5.4999 to 5.5", reason.Detail);
        _office.Issue(Terms(Z, 2, 1, "MAIN 9>5.5")).Approved();
        _office.Modify(Q, 1, 2, "MAIN 1>5.5").Approved();
    }

    [Theory]
    [InlineData(ViolationClearedReason.HasAuthority, "")]
    [InlineData(ViolationClearedReason.StateChange, "MAIN 5>5.2")]
    [InlineData(ViolationClearedReason.LocationUnknown, "MAIN 5>5.2")]
    [Requirement("OSC-40")]
    public void Only_having_authority_again_lifts_it(ViolationClearedReason reason, string left)
    {
        Overrun();
        _office.From(Q, new ViolationCleared(reason)).Accepted();
        _office.Protects(Q, left);
    }

    [Fact]
    [Requirement("DR-20")]
    public void A_late_or_repeated_clearance_does_not_lift_a_newer_violation()
    {
        var cleared = new ViolationCleared(ViolationClearedReason.HasAuthority);
        EmpInput lateReport =
            _office.Emp(LocoOf(Q), new ViolationReport(Q, At("MAIN 5.1"), At("MAIN 4.1"), At("MAIN 5"), Length.Zero));
        Overrun();
        (EmpInput older, EmpInput first) = (_office.Emp(LocoOf(Q), cleared), _office.Emp(LocoOf(Q), cleared));
        _office.Send(first).Accepted();
        _office.Send(lateReport).Rejected(Refused, ReasonCode.Stale);
        EmpInput second = _office.Emp(LocoOf(Q), cleared);
        Overrun();
        _office.Send(first).Accepted();
        _office.Send(older).Rejected(Refused, ReasonCode.Stale);
        _office.Send(second).Rejected(Refused, ReasonCode.Stale);
        _office.Protects(Q, "MAIN 5>5.2");
    }

    [Fact]
    [Requirement("OSC-38")]
    [Requirement("OSC-40")]
    public void Only_the_trains_own_locomotive_reports_and_clears()
    {
        var cleared = new ViolationCleared(ViolationClearedReason.HasAuthority);
        _office.From(Z, new ViolationReport(Q, At("MAIN 5.2"), At("MAIN 4.2"), At("MAIN 5"), Length.Zero))
            .Rejected(Refused, ReasonCode.WrongLocomotive);
        _office.Overrun(M, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Rejected(Refused, ReasonCode.UnknownTrain);
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 24").Rejected(Refused, ReasonCode.UnknownLocation);
        Overrun();
        _office.From(M, cleared).Rejected(Refused, ReasonCode.UnknownTrain);
        _office.Board(Q, Loco(7));
        _office.From(Loco(7), cleared).Rejected(Refused, ReasonCode.WrongLocomotive);
    }

    [Fact]
    [Requirement("OSC-39")]
    public void Event_09_comes_once_TBC_3_after_the_first_report()
    {
        _office.Grant(Z, 2, "MAIN 9>5");
        Overrun();
        _office.Wait(19).Accepted();
        Overrun();
        _office.Wait(9).Accepted();
        Assert.Equal(_office.Now.AddSeconds(1), _office.Checker.NextTimer);
        EventReport report = Assert.Single(_office.Wait(1).Events);
        Assert.Equal((EventId.ViolationNotAnswered, "02070", Q, 2u),
            (report.Id, report.Subject.MessageType, report.Subject.Train, report.Subject.Authority));
        Assert.Equal((Z, Over("MAIN 5>5.2")), (report.Reasons[0].OtherTrain, report.Reasons[0].Track));
        Assert.Equal(
            "Q101's overrun overlaps Z202's authority 2-1 on Cedar MAIN, MP 5.0 to 5.2, which has not been cut back "
            + "(point Cedar MAIN, MP 5.0; head Cedar MAIN, MP 5.2; rear Cedar MAIN, MP 4.2; uncertainty 0 ft)",
            report.Reasons[0].Detail);
        Overrun();
        _office.Wait(100).Accepted();
    }

    [Fact]
    [Requirement("OSC-39")]
    [Requirement("DR-6")]
    public void An_authority_that_is_cut_back_in_time_raises_nothing_until_the_overrun_reaches_it_again()
    {
        _office.Grant(Z, 2, "MAIN 9>5");
        Overrun();
        _office.Issue(Terms(Z, 2, 2, "MAIN 9>5.2")).Approved();
        _office.Wait(40).Accepted();
        _office.Overrun(Q, "MAIN 5", "MAIN 4.3", "MAIN 5.3").Accepted();
        Assert.Single(_office.Wait(30).Events);
    }

    [Fact]
    [Requirement("DR-15")]
    public void A_position_is_protected_wherever_the_train_has_no_authority_until_a_later_report_moves_it()
    {
        _office.Report(Q, "MAIN 4", "MAIN 5", uncertaintyFt: 528).Accepted();
        _office.Protects(Q, "MAIN 5>5.1");
        _office.VoidWhole(Q, 1, 1);
        _office.Protects(Q, "MAIN 3.9>5.1");
        _office.Report(Q, "MAIN 31", "MAIN 32").Accepted();
        _office.Ask(Z, 2, "MAIN 9>1").Approved();
    }

    [Fact]
    [Requirement("DR-15")]
    [Requirement("DR-20")]
    public void A_rollup_takes_track_off_the_position_and_neither_a_repeat_nor_an_older_report_puts_it_back()
    {
        EmpInput older = _office.Emp(LocoOf(Q), new PositionReport(At("MAIN 2"), At("MAIN 1"), Length.Zero));
        EmpInput newer = _office.Emp(LocoOf(Q), new PositionReport(At("MAIN 3"), At("MAIN 2"), Length.Zero));
        _office.Send(newer).Accepted();
        _office.RollUp(Q, 1, 1, "MAIN 3.5").Accepted();
        _office.Send(newer).Accepted();
        _office.Send(older).Rejected(Refused, ReasonCode.Stale);
        _office.Protects(Q, "");
    }

    [Theory]
    [InlineData(null, "MAIN 9.9>12.1, SIDING 10>12")]
    [InlineData("MAIN 9>10, SIDING 10>12, MAIN 12>12.05", "MAIN 12.05>12.1")]
    [Requirement("DR-15")]
    public void A_train_that_spans_a_siding_is_on_the_track_that_it_holds_or_else_on_either(string? held, string expected)
    {
        if (held is not null)
        {
            _office.Grant(Z, 2, held);
        }

        _office.Report(Z, "MAIN 9.9", "MAIN 12.1").Accepted();
        _office.Protects(Z, expected);
    }

    [Theory]
    [InlineData(0, "MAIN 6.9999>7.0001")]
    [InlineData(528, "MAIN 6.9>7.1")]
    [Requirement("DR-15")]
    public void A_train_that_reports_one_point_still_protects_track(long uncertainty, string expected)
    {
        _office.Report(Z, "MAIN 7", "MAIN 7", uncertainty).Accepted();
        _office.Protects(Z, expected);
    }

    [Fact]
    [Requirement("DR-15")]
    [Requirement("OSC-79")]
    public void A_position_that_cannot_be_placed_leaves_the_last_one_standing()
    {
        _office.Report(Z, "MAIN 7", "MAIN 8").Accepted();
        _office.Report(Z, "MAIN 24", "MAIN 8").Rejected(Refused, ReasonCode.UnknownLocation);
        _office.Report(Z, "MAIN 11", "SIDING 11").Rejected(Refused, ReasonCode.Route);
        _office.Report(M, "MAIN 7", "MAIN 8").Rejected(Refused, ReasonCode.UnknownTrain);
        _office.Protects(Z, "MAIN 7>8");
    }

    [Fact]
    [Requirement("DR-29")]
    public void CADs_release_lifts_both_sorts_but_not_the_position_within_an_authority()
    {
        _office.Report(Q, "MAIN 4.4", "MAIN 5.4").Accepted();
        Overrun();
        _office.Send(new ProtectionRelease(M)).Rejected(EventId.CadMessageRefused, ReasonCode.UnknownTrain);
        _office.Send(new ProtectionRelease(Q)).Accepted();
        _office.Protects(Q, "");
        _office.VoidWhole(Q, 1, 1);
        _office.Protects(Q, "MAIN 4.4>5");
    }

    [Fact]
    [Requirement("DR-29")]
    public void A_release_that_could_mean_a_live_or_a_terminated_train_lifts_neither()
    {
        _office.Report(Z, "MAIN 7", "MAIN 8").Accepted();
        _office.Send(new TrainTermination(Z)).Accepted();
        _office.Start(Z);
        _office.Report(Z, "MAIN 17", "MAIN 18").Accepted();
        _office.Send(new ProtectionRelease(Z)).Rejected(EventId.CadMessageRefused, ReasonCode.Mismatch);
        _office.Grant(Z, 2, "MAIN 17>19");
        Assert.True(Assert.Single(_office.Send(new ProtectionRelease(Z)).ChangedTrains).IsGone);
    }

    [Fact]
    [Requirement("DR-20")]
    public void A_report_from_before_a_locomotive_joined_the_train_does_not_move_it()
    {
        EmpInput elsewhere = _office.Emp(Loco(7), new PositionReport(At("MAIN 32"), At("MAIN 31"), Length.Zero));
        _office.Report(Z, "MAIN 7", "MAIN 8").Accepted();
        _office.Board(Z, Loco(7));
        _office.Send(elsewhere).Rejected(Refused, ReasonCode.Stale);
    }

    private void Overrun() => _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
}
