namespace Osc.Checker.Tests;

[Requirement("OSC-17", "switching-limits")]
public class SwitchingTests
{
    private const string Switching = "MAIN 1>4, MAIN 4>6*, MAIN 6>9";

    private readonly Office _office = Office.With(Q);

    public SwitchingTests()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.Send(new SwitchingLimits(Q, Over("MAIN 6>4, SIDING 10.5>11"))).Accepted();
    }

    [Theory]
    [InlineData("MAIN 1>3.9999, MAIN 3.9999>6*, MAIN 6>9", "segments[1]")]
    [InlineData("MAIN 1>4, MAIN 4>5.9999*, MAIN 5.9999>9", "segments[2]")]
    [InlineData("MAIN 1>9", "segments[0]")]
    public void The_bidirectional_segments_are_exactly_the_PTCEAs_part_of_the_limits(string wrong, string field)
    {
        Assert.Equal(
            field, _office.Issue(Terms(Q, 1, 2, wrong)).Rejected(EventId.PtceaRefused, ReasonCode.Mismatch).Only().Field);
        _office.Issue(Terms(Q, 1, 2, Switching)).Approved();
    }

    [Fact]
    [Requirement("OSC-58")]
    [Requirement("OSC-101")]
    public void There_is_no_rollup_from_the_switching_PTCEA_until_one_without_switching_limits()
    {
        _office.RollUp(Q, 1, 1, "MAIN 1").Accepted();
        _office.Issue(Terms(Q, 1, 2, Switching)).Approved();
        _office.RollUp(Q, 1, 2, "MAIN 2").Rejected(EventId.RollupWhileSwitching, ReasonCode.Switching);
        _office.Send(new SwitchingLimitsCancellation(Q)).Accepted();
        _office.From(Q, new LocomotiveSystemState(Q, OnboardState.Restricted)).Accepted();
        _office.Send(new CadRollup(Q, new(1, 2), At("MAIN 2"))).Rejected(EventId.RollupRefused, ReasonCode.Switching);
        _office.From(Q, new LocomotiveSystemState(Q, OnboardState.Active)).Accepted();
        _office.Issue(Terms(Q, 1, 3, Switching)).Rejected(EventId.PtceaRefused, ReasonCode.Mismatch);
        _office.Issue(Terms(Q, 1, 3, "MAIN 1>9")).Approved();
        _office.RollUp(Q, 1, 3, "MAIN 2").Accepted();
        Assert.Empty(_office.Send(new SwitchingLimitsCancellation(Q)).Accepted().ChangedTrains);
    }

    [Fact]
    public void Switching_limits_need_a_live_train_and_known_track()
    {
        _office.Send(new SwitchingLimits(M, Over("MAIN 4>6"))).Rejected(EventId.CadMessageRefused, ReasonCode.UnknownTrain);
        _office.Send(new SwitchingLimits(Q, Over("MAIN 4>24"))).Rejected(EventId.CadMessageRefused, ReasonCode.UnknownLocation);
    }

    [Fact]
    [Requirement("DR-6")]
    public void Only_limits_that_differ_count_as_a_change()
    {
        _office.Send(new SwitchingLimits(Q, Over("SIDING 10.5>11, MAIN 4>6"))).Accepted();
        Assert.Equal(1, _office[Q].PermissionChanges);
    }
}
