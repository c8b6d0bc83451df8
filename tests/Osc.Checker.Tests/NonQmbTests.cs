namespace Osc.Checker.Tests;

[Requirement("DR-9")]
public class NonQmbTests
{
    private const EventId Refused = EventId.NonQmbRollupRefused;

    private readonly Office _office = new();

    public NonQmbTests()
    {
        _office.Start(Q, "6.3.22");
        _office.Grant(Q, 1, "MAIN 9>1");
    }

    [Fact]
    [Requirement("OSC-59")]
    [Requirement("OSC-61")]
    [Requirement("OSC-63")]
    public void Track_and_position_are_freed_only_at_the_third_step()
    {
        _office.Report(Q, "MAIN 8.5", "MAIN 7.5").Accepted();
        _office.RollUp(Q, 1, 1, "MAIN 6").Accepted();
        _office.Holds(Q, "MAIN 1>9");
        _office.Issue(Terms(Q, 1, 2, "MAIN 6>1")).Approved();
        _office.Holds(Q, "MAIN 1>9");
        _office.Confirm(Q, 1, 2).Accepted();
        _office.Holds(Q, "MAIN 1>6");
        _office.Protects(Q, "");
        Assert.Null(_office[Q].CadAuthorities[0].RollupWanted);
    }

    [Fact]
    [Requirement("OSC-60", "request")]
    [Requirement("OSC-62")]
    public void The_From_limit_does_not_move_unasked()
    {
        _office.RollUp(Q, 1, 1, "MAIN 9").Accepted();
        Reason[] reasons = [.. _office.Modify(Q, 1, 2, "MAIN 6>1")
            .Rejected(Refused, ReasonCode.NoRequest, ReasonCode.OccupiedTrack).Reasons];
        Assert.Contains(reasons, reason => reason is { Requirement: "OSC-60", Criterion: "request" });
    }

    [Theory]
    [InlineData("MAIN 5.9999>1")]
    [InlineData("MAIN 6.0001>1")]
    [Requirement("OSC-60", "from-limit")]
    [Requirement("OSC-62")]
    public void It_moves_to_exactly_the_limit_asked(string limits)
    {
        _office.RollUp(Q, 1, 1, "MAIN 6").Accepted();
        _office.Issue(Terms(Q, 1, 2, limits)).Rejected(Refused, ReasonCode.Mismatch, ReasonCode.OccupiedTrack);
    }

    [Theory]
    [InlineData("MAIN 9.5")]
    [InlineData("MAIN 1.5")]
    [Requirement("OSC-60", "within-active")]
    public void A_request_must_be_within_the_PTCEA_and_leave_room(string from) =>
        _office.RollUp(Q, 1, 1, from).Rejected(EventId.RollupRefused, ReasonCode.RollupLimit);

    [Fact]
    [Requirement("OSC-60", "within-active")]
    public void A_request_does_not_outlive_the_track_that_it_was_for()
    {
        _office.RollUp(Q, 1, 1, "MAIN 3").Accepted();
        _office.Modify(Q, 1, 2, "MAIN 9>5").Approved();
        _office.Modify(Q, 1, 3, "MAIN 3>1").Rejected(Refused, ReasonCode.Mismatch, ReasonCode.OccupiedTrack);
    }

    [Fact]
    public void The_newest_request_stands_until_a_PTCEA_meets_it()
    {
        EmpInput late = _office.Emp(LocoOf(Q), new Rollup(new(1, 1), At("MAIN 7"), false));
        _office.RollUp(Q, 1, 1, "MAIN 6").Accepted();
        _office.Send(late).Accepted();
        _office.Modify(Q, 1, 2, "MAIN 9>2").Approved();
        _office.Issue(Terms(Q, 1, 3, "MAIN 6>2")).Approved();
    }

    [Fact]
    [Requirement("OSC-63")]
    public void Track_on_which_the_train_reports_itself_after_asking_stays_protected()
    {
        _office.RollUp(Q, 1, 1, "MAIN 6").Accepted();
        _office.Issue(Terms(Q, 1, 2, "MAIN 6>1")).Approved();
        _office.Report(Q, "MAIN 6.5", "MAIN 5.5").Accepted();
        _office.Confirm(Q, 1, 2).Accepted();
        _office.Protects(Q, "MAIN 6>6.5");
    }

    [Fact]
    public void It_does_not_leave_the_territory_by_a_rollup()
    {
        _office.Grant(Q, 2, "MAIN 26>30");
        _office.RollUp(Q, 2, 1, "MAIN 30").Rejected(EventId.RollupRefused, ReasonCode.RollupLimit);
    }

    [Fact]
    [Requirement("OSC-58")]
    public void A_request_does_not_outlive_switching_over_the_track_that_it_gave_up()
    {
        _office.RollUp(Q, 1, 1, "MAIN 6").Accepted();
        _office.Send(new SwitchingLimits(Q, Over("MAIN 8>4"))).Accepted();
        _office.Issue(Terms(Q, 1, 2, "MAIN 9>8, MAIN 8>4*, MAIN 4>1")).Approved();
        _office.Send(new SwitchingLimitsCancellation(Q)).Accepted();
        _office.Issue(Terms(Q, 1, 3, "MAIN 6>1")).Rejected(Refused, ReasonCode.NoRequest, ReasonCode.OccupiedTrack);
    }

    [Theory]
    [InlineData("MAIN 1>9", AuthorityKind.Unidirectional)]
    [InlineData("MAIN 9>1", AuthorityKind.Exclusive)]
    public void A_request_does_not_outlive_an_authority_to_go_back(string limits, AuthorityKind kind)
    {
        _office.RollUp(Q, 1, 1, "MAIN 6").Accepted();
        _office.Modify(Q, 1, 2, limits, kind).Approved();
        Assert.Null(_office[Q].CadAuthorities[0].RollupWanted);
    }

    [Fact]
    [Requirement("DR-22")]
    public void A_request_does_not_outlive_its_locomotive()
    {
        _office.RollUp(Q, 1, 1, "MAIN 6").Accepted();
        _office.Board(Q, Loco(7), "6.3.22");
        _office.Issue(Terms(Q, 1, 2, "MAIN 6>1")).Rejected(Refused, ReasonCode.NoRequest, ReasonCode.OccupiedTrack);
    }

    [Fact]
    [Requirement("OSC-60", "from-limit")]
    public void A_PTCEA_that_joins_from_another_track_at_the_limit_asked_is_no_rollup()
    {
        _office.Modify(Q, 1, 2, "MAIN 14>1").Approved();
        _office.RollUp(Q, 1, 2, "MAIN 10").Accepted();
        _office.Modify(Q, 1, 3, "SIDING 11>10, MAIN 10>1").Rejected(Refused, ReasonCode.Mismatch, ReasonCode.OccupiedTrack);
    }
}
