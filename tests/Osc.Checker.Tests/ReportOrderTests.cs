namespace Osc.Checker.Tests;

/// <summary>Which of a locomotive's reports is the newer, where the clock alone does not say.</summary>
[Requirement("DR-20")]
public class ReportOrderTests
{
    private static readonly ViolationCleared Cleared = new(ViolationClearedReason.HasAuthority);

    private readonly Office _office = Office.With(Q);

    [Fact]
    [Requirement("OSC-7")]
    public void Another_locomotive_may_select_the_train_within_the_second_and_starts_with_nothing_known()
    {
        DateTimeOffset since = _office[Q].Onboard!.Since;
        _office.Send(_office.Emp(Loco(7), new SelectedTrainId(Q), since)).Accepted();
        Onboard onboard = _office[Q].Onboard!;
        Assert.Equal(new Onboard(Loco(7), since), onboard with { Newest = [] });
        Assert.Equal(("", true), (onboard.Software, onboard.Communicating));
    }

    [Fact]
    public void A_report_counts_from_the_second_of_the_selection()
    {
        DateTimeOffset since = _office[Q].Onboard!.Since;
        var position = new PositionReport(At("MAIN 3"), At("MAIN 2"), Length.Zero);
        _office.Send(_office.Emp(LocoOf(Q), position, since)).Accepted();
        _office.Send(_office.Emp(LocoOf(Q), position, since.AddSeconds(-1)))
            .Says("it is from before locomotive XRR 1001 selected Q101");
    }

    [Fact]
    public void Another_locomotives_report_is_not_ordered_among_the_trains() =>
        _office.Send(_office.Emp(Loco(7), new LocomotiveSystemState(Q, OnboardState.Failed), _office.Now.AddSeconds(-1)))
            .Rejected(EventId.SystemStateRefused, ReasonCode.WrongLocomotive);

    [Fact]
    public void A_clearance_that_is_older_than_the_newest_is_stale()
    {
        EmpInput older = _office.Emp(LocoOf(Q), Cleared);
        _office.From(Q, Cleared).Accepted();
        _office.Send(older).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
    }

    [Fact]
    [Requirement("OSC-38")]
    public void A_violation_within_the_second_of_a_clearance_is_protected()
    {
        _office.From(Q, Cleared).Accepted();
        var report = new ViolationReport(Q, At("MAIN 6"), At("MAIN 5"), At("MAIN 5"), Length.Zero);
        _office.Send(_office.Emp(LocoOf(Q), report, _office.Now)).Accepted();
        _office.Protects(Q, "MAIN 5>6");
    }
}
