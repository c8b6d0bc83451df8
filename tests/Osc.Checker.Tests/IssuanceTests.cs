namespace Osc.Checker.Tests;

/// <summary>Each criterion of a unidirectional PTCEA: one message that fails it alone, and one that passes.</summary>
[Requirement("OSC-19")]
public class IssuanceTests
{
    private const EventId Refused = EventId.PtceaRefused;

    private readonly Office _office = Office.With(Q, Z);

    [Fact]
    [Requirement("OSC-10")]
    [Requirement("OSC-15")]
    [Requirement("OSC-18")]
    [Requirement("OSC-100")]
    public void An_approved_PTCEA_is_on_the_active_list_with_the_whole_signed_message()
    {
        Decision decision = _office.Ask(Q, 1, "MAIN 1>9").Approved();
        Ptcea ptcea = Assert.Single(_office[Q].Ptceas);
        Assert.Equal(decision.Release!.Message.ToArray(), ptcea.Message.ToArray());
        Assert.Equal((LocoOf(Q), false), (ptcea.SentTo, ptcea.Confirmed));
        Assert.IsType<MovementAuthority>(decision.Decoded);
        _office.Holds(Q, "MAIN 1>9");
    }

    [Fact]
    [Requirement("OSC-17", "train")]
    public void The_train_must_be_live() =>
        _office.Issue(Terms(M, 1, 1, "MAIN 1>9")).Rejected(Refused, ReasonCode.UnknownTrain, ReasonCode.NoRequest);

    [Fact]
    [Requirement("OSC-17", "parent")]
    [Requirement("DR-24")]
    public void The_parent_must_be_a_request_of_that_train_that_CAD_has_not_voided()
    {
        _office.Send(Request(Q, 1, "MAIN 1>9")).Accepted();
        _office.Issue(Terms(Z, 1, 1, "MAIN 1>9")).Rejected(Refused, ReasonCode.NoRequest);
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>5")).Approved();
        _office.CadVoid(Q, 1).Accepted();
        _office.Issue(Terms(Q, 1, 2, "MAIN 1>9")).Rejected(Refused, ReasonCode.NoRequest);
        _office.Modify(Q, 1, 2, "MAIN 1>8").Approved();
    }

    [Fact]
    [Requirement("OSC-17", "child-number")]
    [Requirement("DR-5")]
    public void Child_numbers_only_rise_and_only_an_approval_uses_one_up()
    {
        _office.Send(Request(Q, 1, "MAIN 1>9")).Accepted();
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>3")).Approved();
        _office.Issue(Terms(Q, 1, 5, "MAIN 1>9.5")).Rejected(Refused, ReasonCode.OutsideRequest);
        _office.Issue(Terms(Q, 1, 5, "MAIN 1>4")).Approved();
        _office.Issue(Terms(Q, 1, 5, "MAIN 1>6")).Rejected(Refused, ReasonCode.Stale);
        _office.Issue(Terms(Q, 1, 4, "MAIN 1>6")).Rejected(Refused, ReasonCode.Stale);
    }

    [Fact]
    [Requirement("OSC-17", "new-request")]
    [Requirement("DR-6")]
    public void Reason_1_needs_a_request_with_no_PTCEA_yet()
    {
        _office.Send(Request(Q, 1, "MAIN 1>9")).Accepted();
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>3")).Approved();
        _office.Issue(Terms(Q, 1, 2, "MAIN 1>9") with { Reason = ReasonForSending.New }).Rejected(Refused, ReasonCode.NoRequest);
    }

    [Fact]
    [Requirement("OSC-17", "modification-cause")]
    [Requirement("DR-6")]
    public void Reason_2_needs_an_active_PTCEA_and_a_cause_that_has_not_been_acted_on()
    {
        _office.Send(Request(Q, 1, "MAIN 1>9")).Accepted();
        _office.Issue(Terms(Q, 1, 2, "MAIN 1>9")).Rejected(Refused, ReasonCode.NoRequest);
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Approved();
        _office.RollUp(Q, 1, 1, "MAIN 2").Accepted();
        _office.Issue(Terms(Q, 1, 2, "MAIN 2>9")).Rejected(Refused, ReasonCode.NoRequest);
        _office.Modify(Q, 1, 2, "MAIN 2>8").Approved();
        _office.Send(Request(Q, 1, "MAIN 2>8") with { Modification = true }).Accepted();
        _office.Issue(Terms(Q, 1, 3, "MAIN 2>8")).Rejected(Refused, ReasonCode.NoRequest);
    }

    [Fact]
    [Requirement("OSC-17", "locomotive")]
    public void It_must_be_addressed_to_the_trains_locomotive()
    {
        _office.Send(Request(Q, 1, "MAIN 1>9")).Accepted();
        MovementAuthority message = _office.Converted(Terms(Q, 1, 1, "MAIN 1>9"));
        Assert.Equal(
            Party.Bos, _office.Send(_office.Emp(LocoOf(Z), message)).Rejected(Refused, ReasonCode.WrongLocomotive).Only().Party);
        _office.Send(_office.Emp(null, message)).Rejected(Refused, ReasonCode.WrongLocomotive);
        _office.ToTrain(message).Approved();
    }

    [Theory]
    [InlineData("MAIN 17>20.5", 1004, 2001, true)]
    [InlineData("MAIN 17>20.5", 1004, 1999, true)]
    [InlineData("MAIN 17>20.5", 1004, 2002, false)]
    [InlineData("MAIN 17>20.5", 1004, 2640, false)]
    [InlineData("MAIN 17>20.5", 1003, 2000, false)]
    [InlineData("MAIN 1>4.9999", 1001, 26400, true)]
    [InlineData("MAIN 1>4.9999", 1001, 26398, false)]
    [InlineData("MAIN 1>10", 1001, 52800, true)]
    [InlineData("MAIN 1>10", 1002, 0, true)]
    [InlineData("MAIN 1>10", 1101, 0, false)]
    [InlineData("MAIN 18>22", 1005, 0, true)]
    [InlineData("MAIN 5>0", 3001, 0, false)]
    [Requirement("OSC-17", "conversion")]
    public void The_BOSs_block_and_offset_must_be_within_a_foot(string limits, uint block, long offsetFt, bool right)
    {
        _office.Send(Request(Q, 1, limits)).Accepted();
        MovementAuthority message = _office.Converted(Terms(Q, 1, 1, limits));
        Decision decision =
            _office.ToTrain(
                message with { Conversions = [message.Conversions[0] with { ToBlock = block, ToOffset = Offset.FromFeet(offsetFt) }] });
        Assert.Equal(right ? [] : ["segments[0].to"],
            (right ? decision.Approved() : decision.Rejected(Refused, ReasonCode.Conversion)).Reasons.Select(r => r.Field));
    }

    [Fact]
    [Requirement("OSC-17", "conversion")]
    public void The_From_end_is_converted_too()
    {
        _office.Send(Request(Q, 1, "MAIN 1>9")).Accepted();
        MovementAuthority message = _office.Converted(Terms(Q, 1, 1, "MAIN 1>9"));
        Reason reason =
            _office.ToTrain(message with { Conversions = [message.Conversions[0] with { FromOffset = Offset.Zero }] }).Only();
        Assert.Equal(("segments[0].from", "Cedar MAIN, MP 1.0 is block 1001 at 5,280 ft, but the BOS has block 1001 at 0 ft"),
            (reason.Field, reason.Detail));
    }

    [Theory]
    [InlineData("MAIN 1>24", ReasonCode.UnknownLocation)]
    [InlineData("SPUR 1>2", ReasonCode.UnknownLocation)]
    [InlineData("MAIN 3>3", ReasonCode.Route)]
    [InlineData("MAIN 1>3, MAIN 4>5", ReasonCode.Route)]
    [InlineData("MAIN 1>3, MAIN 3>2", ReasonCode.Route)]
    [Requirement("OSC-17", "route")]
    public void The_segments_must_be_one_path(string limits, ReasonCode code)
    {
        _office.Send(Request(Q, 1, "MAIN 1>29")).Accepted();
        _office.Issue(Terms(Q, 1, 1, limits)).Rejected(Refused, code);
    }

    [Fact]
    [Requirement("OSC-17", "territory")]
    public void It_must_stay_on_QMB_track()
    {
        _office.Send(Request(Q, 1, "MAIN 26>33")).Accepted();
        Reason reason =
            _office.Issue(Terms(Q, 1, 1, "MAIN 26>28, MAIN 28>30.0001")).Rejected(Refused, ReasonCode.OutsideTerritory).Only();
        Assert.Equal(("segments[1]", Over("MAIN 30>30.0001")), (reason.Field, reason.Track));
        _office.Issue(Terms(Q, 1, 1, "MAIN 26>30")).Approved();
    }

    [Theory]
    [InlineData("MAIN 0.9999>11")]
    [InlineData("MAIN 1>11.0001")]
    [InlineData("MAIN 1>10, SIDING 10>11")]
    [Requirement("OSC-17", "within-request")]
    public void It_must_stay_within_the_request(string limits)
    {
        _office.Send(Request(Q, 1, "MAIN 1>11")).Accepted();
        _office.Issue(Terms(Q, 1, 1, limits)).Rejected(Refused, ReasonCode.OutsideRequest);
        _office.Issue(Terms(Q, 1, 1, "MAIN 2>10.5")).Approved();
    }

    [Fact]
    [Requirement("OSC-17", "direction")]
    public void It_must_run_the_way_of_the_request_also_where_mileposts_turn()
    {
        _office.Send(Request(Q, 1, "303 MAIN A3>A0, MAIN 0>4")).Accepted();
        _office.Issue(Terms(Q, 1, 1, "303 MAIN A0>A3")).Rejected(Refused, ReasonCode.Direction);
        _office.Issue(Terms(Q, 1, 1, "303 MAIN A3>A0, MAIN 0>2")).Approved();
    }

    [Fact]
    [Requirement("OSC-17", "kind")]
    public void It_must_be_of_the_requests_kind()
    {
        _office.Send(Request(Q, 1, "MAIN 1>9", AuthorityKind.Exclusive)).Accepted();
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Rejected(Refused, ReasonCode.Kind);
    }

    [Theory]
    [InlineData("MAIN 1>5", "MAIN 9>4.9999", "MAIN 9>5", "overlaps Q101's authority 1-1 on Cedar MAIN, MP 4.9999 to 5.0")]
    [InlineData("MAIN 7>10, SIDING 10>11", "MAIN 14>10.0499", "MAIN 14>10.05",
        "fouls Q101's authority 1-1 at switch WEST-SWITCH, on Cedar SIDING, MP 10.0 to 10.0499")]
    [InlineData("MAIN 13>18", "202 MAIN 101>104.9751", "202 MAIN 101>104.975",
        "fouls Q101's authority 1-1 at the diamond, on Cedar MAIN, MP 14.975 to 15.025")]
    [InlineData("MAIN 18>21.5X", "MAIN 28>21.9", "MAIN 28>21.5X",
        "overlaps Q101's authority 1-1 on Cedar MAIN, MP 21.0X to 21.5X and Cedar MAIN, MP 21.9 to 22.0")]
    [Requirement("OSC-17", "overlap")]
    [Requirement("DR-11")]
    public void It_may_touch_another_trains_authority_but_neither_share_nor_foul_it(
        string held, string tooFar, string clear, string detail)
    {
        _office.Grant(Q, 1, held);
        Reason reason = _office.Ask(Z, 2, tooFar).Rejected(Refused, ReasonCode.Overlap).Only();
        Assert.Equal((detail, Q, "OSC-17", "overlap", "segments[0]"),
            (reason.Detail, reason.OtherTrain, reason.Requirement, reason.Criterion, reason.Field));
        _office.Issue(Terms(Z, 2, 1, clear)).Approved();
    }

    [Fact]
    [Requirement("DR-4")]
    public void A_train_never_conflicts_with_itself_and_a_child_replaces_only_its_own_parents()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.Grant(Q, 2, "MAIN 8>14");
        _office.Modify(Q, 2, 2, "MAIN 8>13").Approved();
        _office.Confirm(Q, 2, 2).Accepted();
        _office.Holds(Q, "MAIN 1>13");
    }

    [Fact]
    [Requirement("OSC-17", "occupied-track")]
    [Requirement("DR-7")]
    public void The_From_limit_moves_no_further_than_rollups_have_released()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.RollUp(Q, 1, 1, "MAIN 3").Accepted();
        Assert.Equal(Over("MAIN 3>3.0001"),
            _office.Modify(Q, 1, 2, "MAIN 3.0001>9").Rejected(Refused, ReasonCode.OccupiedTrack).Only().Track);
        _office.Modify(Q, 1, 2, "MAIN 13>14").Rejected(Refused, ReasonCode.OccupiedTrack);
        _office.Modify(Q, 1, 2, "MAIN 2>9").Approved();
    }

    [Fact]
    [Requirement("OSC-17", "occupied-track")]
    [Requirement("DR-7")]
    public void The_trains_authorities_together_must_cover_its_last_position_on_QMB_track()
    {
        _office.Report(Q, "MAIN 30.5", "MAIN 29.5", uncertaintyFt: 500).Accepted();
        _office.Ask(Q, 1, "MAIN 29.9999>26").Rejected(Refused, ReasonCode.OccupiedTrack);
        _office.Grant(Q, 2, "MAIN 30>26");
        _office.Grant(Q, 3, "MAIN 26>19");
        _office.Modify(Q, 2, 2, "MAIN 30>29.6").Rejected(Refused, ReasonCode.OccupiedTrack);
        _office.RollUp(Q, 2, 1, "MAIN 28").Accepted();
        _office.Modify(Q, 2, 2, "MAIN 28>26").Approved();
    }

    [Fact]
    [Requirement("DR-16")]
    public void The_requests_conditions_must_reach_the_train_as_given()
    {
        var conditions = new Conditions([Z, M], [Z], At("MAIN 8"));
        _office.Send(Request(Q, 1, "MAIN 1>9") with { Conditions = conditions }).Accepted();
        (Conditions Changed, string Field)[] faults =
        [
            (conditions with { AfterArrivalOf = [Z] }, "afterArrivalOf"),
            (conditions with { DoNotFoulAheadOf = [Z, M] }, "doNotFoulAheadOf"),
            (conditions with { StopShort = At("MAIN 8.0001") }, "stopShort"),
            (conditions with { StopShort = null }, "stopShort"),
        ];
        foreach ((Conditions changed, string field) in faults)
        {
            Assert.Equal(field, _office.Issue(Terms(Q, 1, 1, "MAIN 1>9") with { Conditions = changed })
                .Rejected(Refused, ReasonCode.Condition).Only().Field);
        }

        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9") with { Conditions = new([M, Z], [Z], At("Main 8")) }).Approved();
    }

    [Fact]
    [Requirement("DR-16")]
    public void Restricted_speed_may_be_added_but_not_dropped()
    {
        _office.Send(Request(Q, 1, "MAIN 1>9") with { RestrictedSpeed = true }).Accepted();
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Rejected(Refused, ReasonCode.RestrictedSpeed);
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9") with { RestrictedSpeed = true }).Approved();
        _office.Send(Request(Z, 2, "MAIN 29>26")).Accepted();
        _office.Issue(Terms(Z, 2, 1, "MAIN 29>26") with { RestrictedSpeed = true }).Approved();
    }

    [Fact]
    [Requirement("OSC-14")]
    [Requirement("OSC-99")]
    public void A_rejection_lists_every_failed_check_and_its_event_has_the_fields_of_the_reports_table()
    {
        _office.Grant(Z, 2, "MAIN 1>2");
        _office.Send(Request(Q, 7, "MAIN 2>9")).Accepted();
        EmpInput input = _office.Emp(
            LocoOf(Q), _office.Converted(Terms(Q, 7, 1, "MAIN 1>3") with { Type = AuthorityType.LeaderWithoutVrtl }), number: 44);
        const string Reasons = """
            [{"code":"overlap","field":"segments[0]","detail":"overlaps Z202\u0027s authority 2-1 on Cedar MAIN, MP 1.0 to 2.0","requirement":"OSC-17","criterion":"overlap","party":"manager-or-bos","otherTrain":"Z202","track":[{"subdivision":101,"track":"MAIN","from":"1","to":"2"}]},{"code":"outside-request","field":"segments[0]","detail":"the Manager or the BOS departed from CAD: Cedar MAIN, MP 1.0 to 2.0 is beyond request 7","requirement":"OSC-17","criterion":"within-request","party":"manager-or-bos","track":[{"subdivision":101,"track":"MAIN","from":"1","to":"2"}]}]
            """;
        Assert.Equal(
            $$"""
            {"verdict":"rejected","events":["OSC-EVNT-05"],"reasons":{{Reasons}},"reports":[{"event":"OSC-EVNT-05","number":1,"at":"2026-03-02T08:00:13Z","messageType":"01051","messageNumber":44,"messageTime":"2026-03-02T08:00:13Z","source":"xrr.b:bos","destination":"xrr.l.xrr.1001:itc","train":"Q101","authority":7,"child":1,"authorityType":13,"reasons":{{Reasons}}}]}
            """,
            Office.Json(_office.Send(input)));
    }
}
