namespace Osc.Checker.Tests;

/// <summary>Q101 leads, and Z202 follows.</summary>
[Requirement("DR-10")]
public class FollowingTests
{
    private readonly Office _office = Office.With(Q, Z, M);

    [Theory]
    [InlineData(null, false, new[] { 13 })]
    [InlineData(false, false, new[] { 13 })]
    [InlineData(true, false, new[] { 14 })]
    [InlineData(false, true, new[] { 15 })]
    [InlineData(true, true, new[] { 14, 15 })]
    [Requirement("OSC-17", "type-13")]
    [Requirement("OSC-17", "type-14")]
    [Requirement("OSC-17", "type-15")]
    [Requirement("OSC-28")]
    public void A_QMB_followers_type_goes_by_the_leaders_VRTL_and_block_entry(bool? vrtl, bool blockEntry, int[] allowed)
    {
        _office.Grant(Q, 1, "MAIN 3>19");
        if (vrtl is { } claimed)
        {
            _office.RollUp(Q, 1, 1, "MAIN 4", claimed).Accepted();
        }

        _office.Send(new BlockEntry(Z, blockEntry)).Accepted();
        Assert.Equal(allowed, Allowed("MAIN 1>19", "MAIN 1>3"));
    }

    [Fact]
    [Requirement("OSC-17", "block-entry-cancelled")]
    [Requirement("DR-6")]
    public void Once_block_entry_is_taken_back_the_follower_takes_13_again()
    {
        _office.Grant(Q, 1, "MAIN 3>19");
        _office.Send(new BlockEntry(Z, true)).Accepted();
        _office.Send(new BlockEntry(Z, false)).Accepted();
        Assert.Equal([13], Allowed("MAIN 1>19", "MAIN 1>3"));
        _office.Send(new BlockEntry("NONE", true)).Rejected(EventId.CadMessageRefused, ReasonCode.UnknownTrain);
    }

    [Fact]
    [Requirement("DR-6")]
    public void A_change_of_block_entry_is_cause_for_one_modification_and_a_repeat_for_none()
    {
        _office.Grant(Z, 2, "MAIN 1>9");
        _office.Send(new BlockEntry(Z, true)).Accepted();
        _office.Issue(Terms(Z, 2, 2, "MAIN 1>9")).Approved();
        _office.Send(new BlockEntry(Z, true)).Accepted();
        _office.Issue(Terms(Z, 2, 3, "MAIN 1>9")).Rejected(EventId.PtceaRefused, ReasonCode.NoRequest);
        Assert.Equal(1, _office[Z].PermissionChanges);
    }

    [Fact]
    public void A_follower_that_is_not_known_to_be_QMB_takes_0()
    {
        Lead("MAIN 3>19", "MAIN 4");
        _office.From(Z, new DepartureTestReport(Z, true, "6.3")).Accepted();
        _office.Send(new BlockEntry(Z, true)).Accepted();
        Assert.Equal([0], Allowed("MAIN 1>19", "MAIN 1>3"));
    }

    [Theory]
    [InlineData("MAIN 19>3", "MAIN 18", "MAIN 1>19", "MAIN 1>3")]
    [InlineData("MAIN 3>19", "MAIN 4", "MAIN 1>3", "MAIN 1>3")]
    [InlineData("MAIN 1>5", "MAIN 2", "MAIN 1>19", "MAIN 6>19")]
    [Requirement("OSC-28")]
    public void An_opposing_train_or_one_behind_or_beyond_the_request_is_no_leader(
        string other, string rollup, string request, string ptcea)
    {
        Lead(other, rollup);
        _office.Send(new BlockEntry(Z, true)).Accepted();
        Assert.Equal([0, 13], Allowed(request, ptcea));
    }

    [Fact]
    [Requirement("OSC-28")]
    public void Only_the_nearest_train_leads()
    {
        Lead("MAIN 7>19", "MAIN 8");
        _office.Grant(M, 3, "MAIN 4>6", AuthorityKind.Exclusive);
        Assert.Equal([0, 13], Allowed("MAIN 1>19", "MAIN 1>4"));
    }

    [Fact]
    [Requirement("OSC-28")]
    public void Following_is_worked_out_along_the_route_and_not_by_milepost()
    {
        Lead("MAIN 2>0, 303 MAIN A0>A9", "303 MAIN A1");
        Assert.Equal([14], Allowed("MAIN 8>0, 303 MAIN A0>A5", "MAIN 8>0"));
    }

    [Fact]
    [Requirement("DR-28")]
    [Requirement("DR-6")]
    public void A_leader_that_has_run_on_past_the_followers_request_still_leads_until_another_train_is_between()
    {
        Lead("MAIN 3>19", "MAIN 16");
        Assert.Equal([14], Allowed("MAIN 1>9", "MAIN 1>9"));
        _office.Issue(Terms(Z, 2, 1, "MAIN 1>9") with { Type = AuthorityType.LeaderWithVrtl }).Approved();
        _office.Issue(Terms(Z, 2, 2, "MAIN 1>9") with { Type = AuthorityType.LeaderWithVrtl }).Approved();
        _office.Grant(M, 3, "MAIN 13>14", AuthorityKind.Exclusive);
        _office.Issue(Terms(Z, 2, 3, "MAIN 1>9") with { Type = AuthorityType.LeaderWithVrtl })
            .Rejected(EventId.PtceaRefused, ReasonCode.NoRequest, ReasonCode.AuthorityType);
    }

    [Fact]
    [Requirement("DR-28")]
    public void A_leader_that_has_turned_into_a_siding_may_be_counted_either_way()
    {
        Lead("MAIN 3>10, SIDING 10>11.9", "SIDING 10.2");
        Assert.Equal([0, 13, 14], Allowed("MAIN 1>19", "MAIN 1>19"));
    }

    [Fact]
    [Requirement("DR-28")]
    public void An_overtaking_train_leads_once_it_holds_track_ahead_of_the_follower()
    {
        Lead("MAIN 8>10, SIDING 10>12, MAIN 12>19", "MAIN 9");
        Assert.Equal([14], Allowed("MAIN 9>19", "MAIN 10.5>11.5"));
    }

    [Fact]
    [Requirement("OSC-29")]
    public void The_move_ends_when_the_requests_no_longer_overlap()
    {
        Lead("MAIN 3>19", "MAIN 6");
        _office.Send(Request(Z, 2, "MAIN 1>9")).Accepted();
        _office.Send(new FollowingMove(Q, Z, true)).Rejected(EventId.ManagerMessageRefused, ReasonCode.Mismatch);
        _office.Issue(Terms(Z, 2, 1, "MAIN 1>3") with { Type = AuthorityType.LeaderWithVrtl }).Approved();
        _office.Send(new FollowingMove(Q, Z, true)).Accepted();
        _office.Send(new FollowingMove(Z, Q, true)).Rejected(EventId.ManagerMessageRefused, ReasonCode.Mismatch);
        _office.Send(new FollowingMove(M, Z, true)).Rejected(EventId.ManagerMessageRefused, ReasonCode.Mismatch);
        Assert.Equal(Party.Manager, _office.Send(new FollowingMove(Q, Z, false))
            .Rejected(EventId.ManagerMessageRefused, ReasonCode.Mismatch).Only().Party);
        _office.Modify(Z, 2, 2, "MAIN 1>3").Approved();
        _office.Send(new FollowingMove(Q, Z, false)).Accepted();
    }

    [Fact]
    [Requirement("OSC-28")]
    public void A_move_begins_only_between_known_trains_but_may_end_between_any()
    {
        Assert.Equal(2, _office.Send(new FollowingMove("A", "B", true))
            .Rejected(EventId.ManagerMessageRefused, ReasonCode.UnknownTrain).Reasons.Count);
        _office.Send(new FollowingMove("A", "B", false)).Accepted();
    }

    [Fact]
    [Requirement("OSC-28")]
    [Requirement("DR-28")]
    public void A_train_between_counts_also_where_it_is_short_of_the_leaders_request()
    {
        Lead("MAIN 6>19", "MAIN 16");
        _office.Grant(M, 3, "MAIN 3>5", AuthorityKind.Exclusive);
        Assert.Equal([0, 13], Allowed("MAIN 1>9", "MAIN 1>3"));
    }

    [Theory]
    [InlineData(M, new[] { 0, 13 })]
    [InlineData(Q, new[] { 14 })]
    [Requirement("OSC-28")]
    public void A_train_that_stands_between_with_no_authority_counts_unless_it_is_the_leader(string standing, int[] allowed)
    {
        Lead("MAIN 6>19", "MAIN 7");
        _office.Report(standing, "MAIN 4", "MAIN 5").Accepted();
        Assert.Equal(allowed, Allowed("MAIN 1>19", "MAIN 1>4"));
    }

    [Fact]
    [Requirement("DR-22")]
    public void A_leader_whose_software_no_longer_has_VRTL_is_not_trusted()
    {
        Lead("MAIN 3>19", "MAIN 4");
        _office.From(Q, new DepartureTestReport(Q, true, "QMB-1")).Accepted();
        Assert.Equal([13], Allowed("MAIN 1>19", "MAIN 1>4"));
    }

    [Fact]
    [Requirement("DR-28")]
    public void A_train_beside_the_followers_route_on_the_leaders_old_one_is_not_between()
    {
        Lead("MAIN 9>10, SIDING 10>12, MAIN 12>19", "MAIN 16");
        _office.Grant(M, 3, "SIDING 10.5>11.5", AuthorityKind.Exclusive);
        Assert.Equal([14], Allowed("MAIN 5>13", "MAIN 5>13"));
    }

    [Fact]
    [Requirement("DR-28")]
    public void A_leader_that_waits_in_a_siding_to_rejoin_has_turned_off()
    {
        _office.Send(Request(Q, 1, "MAIN 3>10, SIDING 10>12, MAIN 12>19")).Accepted();
        _office.Issue(Terms(Q, 1, 1, "MAIN 3>10, SIDING 10>11.9")).Approved();
        _office.RollUp(Q, 1, 1, "SIDING 10.2", vrtl: true).Accepted();
        Assert.Equal([0, 13, 14], Allowed("MAIN 1>19", "MAIN 1>19"));
    }

    [Fact]
    [Requirement("DR-28")]
    public void Of_two_trains_equally_far_past_the_request_the_first_activated_leads()
    {
        // Both rears are 2,798.4 ft past the switch.
        Lead("MAIN 5>11.9", "MAIN 10.53");
        _office.Grant(M, 3, "MAIN 5>10, SIDING 10>11.9");
        _office.RollUp(M, 3, 1, "SIDING 10.528").Accepted();
        Assert.Equal([14], Allowed("MAIN 1>10", "MAIN 1>10"));
    }

    [Fact]
    [Requirement("DR-28")]
    public void The_train_that_is_less_far_past_the_request_leads_wherever_its_own_request_began()
    {
        Lead("MAIN 5>11.9", "MAIN 10.53");
        _office.Grant(M, 3, "MAIN 1>10, SIDING 10>11.9");
        _office.RollUp(M, 3, 1, "SIDING 10.3").Accepted();
        Assert.Equal([13], Allowed("MAIN 1>10", "MAIN 1>10"));
    }

    [Fact]
    [Requirement("OSC-28")]
    public void A_train_that_holds_only_a_replaced_PTCEA_is_no_leader()
    {
        Lead("MAIN 3>19", "MAIN 4");
        _office.Modify(Q, 1, 2, "MAIN 4>18").Approved();
        _office.VoidWhole(Q, 1, 2);
        Assert.Equal([0, 13], Allowed("MAIN 1>19", "MAIN 1>4"));
    }

    [Fact]
    [Requirement("DR-28")]
    public void A_train_whose_request_no_longer_reaches_its_PTCEA_is_no_leader()
    {
        Lead("MAIN 3>19", "MAIN 16");
        _office.Send(Request(Q, 1, "MAIN 3>14") with { Modification = true }).Accepted();
        Assert.Equal([0, 13], Allowed("MAIN 1>9", "MAIN 1>9"));
    }

    [Fact]
    [Requirement("OSC-28")]
    public void A_leader_still_leads_while_it_holds_track_behind_its_modified_request()
    {
        Lead("MAIN 3>15", "MAIN 4");
        _office.Send(Request(Q, 1, "MAIN 5>19") with { Modification = true }).Accepted();
        Assert.Equal([14], Allowed("MAIN 1>19", "MAIN 1>4"));
    }

    [Theory]
    [InlineData("MAIN 9>19")]
    [InlineData("MAIN 8>5")]
    [Requirement("OSC-29")]
    public void Held_track_makes_no_leader_once_the_requests_no_longer_run_together(string modified)
    {
        Lead("MAIN 3>15", "MAIN 4");
        _office.Send(Request(Q, 1, modified) with { Modification = true }).Accepted();
        Assert.Equal([0, 13], Allowed("MAIN 1>9", "MAIN 1>4"));
    }

    [Fact]
    [Requirement("OSC-28")]
    public void A_train_that_still_holds_track_towards_the_follower_does_not_lead_on_a_request_the_other_way()
    {
        Lead("MAIN 15>4", "MAIN 14");
        _office.Send(Request(Q, 1, "MAIN 4>19") with { Modification = true }).Accepted();
        Assert.Equal([0, 13], Allowed("MAIN 1>19", "MAIN 1>4"));
    }

    [Theory]
    [InlineData(false, new[] { 0, 13 })]
    [InlineData(true, new[] { 14 })]
    [Requirement("OSC-28")]
    public void A_train_that_is_turned_round_leads_only_once_it_has_confirmed_that(bool confirmed, int[] allowed)
    {
        Lead("MAIN 15>4", "MAIN 14");
        _office.Modify(Q, 1, 2, "MAIN 4>19").Approved();
        if (confirmed)
        {
            _office.Confirm(Q, 1, 2).Accepted();
        }

        Assert.Equal(allowed, Allowed("MAIN 1>19", "MAIN 1>4"));
    }

    [Fact]
    [Requirement("OSC-28")]
    public void A_follower_still_follows_while_it_holds_track_behind_its_modified_request()
    {
        Lead("MAIN 5>19", "MAIN 6");
        _office.Send(Request(Z, 2, "MAIN 1>15")).Accepted();
        _office.Issue(Terms(Z, 2, 1, "MAIN 1>6") with { Type = AuthorityType.LeaderWithVrtl }).Approved();
        _office.Send(Request(Z, 2, "MAIN 2>19") with { Modification = true }).Accepted();
        _office.Send(new FollowingMove(Q, Z, true)).Accepted();
        _office.Send(new FollowingMove(Q, Z, false)).Rejected(EventId.ManagerMessageRefused, ReasonCode.Mismatch);
    }

    [Fact]
    [Requirement("OSC-28")]
    public void A_train_that_still_runs_away_from_another_does_not_follow_on_a_request_the_other_way()
    {
        Lead("MAIN 5>19", "MAIN 6");
        _office.Grant(Z, 2, "MAIN 4>1");
        _office.Send(Request(Z, 2, "MAIN 1>19") with { Modification = true }).Accepted();
        _office.Send(new FollowingMove(Q, Z, true)).Rejected(EventId.ManagerMessageRefused, ReasonCode.Mismatch);
    }

    private void Lead(string limits, string rollup)
    {
        _office.Grant(Q, 1, limits);
        _office.RollUp(Q, 1, 1, rollup, vrtl: true).Accepted();
    }

    /// <summary>The types that Z202's first PTCEA may have. Each is tried from the same state.</summary>
    private int[] Allowed(string request, string ptcea)
    {
        _office.Send(Request(Z, 2, request)).Accepted();
        CheckerState state = _office.Checker.Capture();
        return [.. Enum.GetValues<AuthorityType>().Where(type =>
        {
            Decision decision = _office.Issue(Terms(Z, 2, 1, ptcea) with { Type = type });
            _office.Checker = new SafetyChecker(_office.Checker.Track, _office.Checker.Profile, _office.Checker.Settings, state);
            return decision.Verdict == Verdict.Approved
                || decision.Rejected(EventId.PtceaRefused, ReasonCode.AuthorityType) is null;
        }).Select(type => (int)type)];
    }
}
