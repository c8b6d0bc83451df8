namespace Osc.Checker.Tests;

/// <summary>Overruns far from the limit, and the alarms for the trains in their way. Q101 holds MP 1 to 5.</summary>
public class OverrunTests
{
    private readonly Office _office = Office.With(Q, Z, M);

    public OverrunTests() => _office.Grant(Q, 1, "MAIN 1>5");

    [Theory]
    [InlineData("MAIN 20.5", "MAIN 19>21")]
    [InlineData("202 MAIN 101", "MAIN 20.2>21")]
    [Requirement("OSC-38")]
    public void The_limit_is_found_across_blocks_but_not_from_a_point_on_unconnected_track(string point, string expected)
    {
        _office.Grant(Z, 2, "MAIN 16>19");
        _office.Overrun(Z, point, "MAIN 20.2", "MAIN 21").Accepted();
        _office.Protects(Z, expected);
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
    [Requirement("OSC-39")]
    public void Each_train_that_an_overrun_reaches_has_its_alarm_at_its_own_time()
    {
        _office.Grant(Z, 2, "MAIN 6>5", AuthorityKind.Exclusive);
        _office.Grant(M, 3, "MAIN 9>6", AuthorityKind.Exclusive);
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
        _office.Wait(9).Accepted();
        _office.Overrun(Q, "MAIN 5", "MAIN 5.2", "MAIN 6.2").Accepted();
        Assert.Equal(Z, Assert.Single(_office.Wait(20).Events).Reasons[0].OtherTrain);
        _office.Wait(9).Accepted();
        Assert.Equal(M, Assert.Single(_office.Wait(1).Events).Reasons[0].OtherTrain);
    }

    [Fact]
    [Requirement("OSC-39")]
    public void An_authority_whose_void_the_locomotive_has_acknowledged_raises_no_alarm()
    {
        _office.Grant(Z, 2, "MAIN 9>5", AuthorityKind.Exclusive);
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
        _office.VoidWhole(Z, 2, 1);
        _office.Wait(30).Accepted();
        _office.Holds(Z, "MAIN 5>9");
    }

    [Fact]
    [Requirement("DR-29")]
    public void CADs_release_lifts_the_overrun_of_a_train_that_never_reported_its_position()
    {
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
        _office.Send(new ProtectionRelease(Q)).Accepted();
        _office.Protects(Q, "");
    }

    [Fact]
    [Requirement("OSC-39")]
    public void An_alarm_that_has_been_raised_does_not_stand_for_the_next_train_reached()
    {
        _office.Grant(Z, 2, "MAIN 6>5", AuthorityKind.Exclusive);
        _office.Grant(M, 3, "MAIN 9>6", AuthorityKind.Exclusive);
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
        Assert.Single(_office.Wait(30).Events);
        _office.Overrun(Q, "MAIN 5", "MAIN 5.2", "MAIN 6.2").Accepted();
        Assert.Equal(M, Assert.Single(_office.Wait(30).Events).Reasons[0].OtherTrain);
    }
}
