namespace Osc.Checker.Tests;

[Requirement("OSC-27")]
public class RollupTests
{
    private const EventId Refused = EventId.RollupRefused;

    private readonly Office _office = Office.With(Q, Z);

    [Fact]
    [Requirement("OSC-26")]
    public void A_rollup_frees_the_track_behind_and_archives_the_PTCEA_as_it_was()
    {
        _office.Grant(Q, 1, "MAIN 7>10, SIDING 10>11.9");
        var archived = (ArchivedPtcea)Assert.Single(_office.RollUp(Q, 1, 1, "SIDING 10.1").Accepted().Archived);
        Assert.Equal((ArchiveCause.RolledUp, Over("MAIN 7>10, SIDING 10>11.9")), (archived.Cause, archived.Ptcea.Route.Segments));
        Assert.Equal(Over("SIDING 10.1>11.9"), _office[Q].Ptceas[0].Route.Segments);
        _office.Ask(Z, 2, "MAIN 14>5").Approved();
    }

    [Theory]
    [InlineData("MAIN 1.9999", false)]
    [InlineData("MAIN 2", true)]
    [InlineData("MAIN 6.981", true)]
    [InlineData("MAIN 6.9811", false)]
    [InlineData("MAIN 8", false)]
    [InlineData("MAIN 9", false)]
    [Requirement("OSC-25", "limit")]
    [Requirement("DR-8")]
    public void The_new_limit_must_go_forward_and_leave_the_train_and_the_margin(string from, bool good)
    {
        _office.Grant(Q, 1, "MAIN 2>8");
        Decision decision = _office.RollUp(Q, 1, 1, from);
        _ = good ? decision.Accepted() : decision.Rejected(Refused, ReasonCode.RollupLimit);
        _office.Holds(Q, good ? $"{from}>8" : "MAIN 2>8");
    }

    [Fact]
    [Requirement("OSC-25", "limit")]
    public void Room_of_exactly_the_train_and_the_margin_is_enough()
    {
        var office = new Office(new CheckerSettings { RollupMargin = Length.FromFeet(528) });
        office.Start(Q);
        office.Grant(Q, 1, "MAIN 2>8");
        office.RollUp(Q, 1, 1, "MAIN 6.9").Accepted();
        office.RollUp(Q, 1, 1, "MAIN 24").Rejected(Refused, ReasonCode.UnknownLocation, ReasonCode.RollupLimit);
    }

    [Fact]
    [Requirement("DR-8")]
    public void A_rollup_to_the_present_limit_is_good_however_short_the_PTCEA()
    {
        _office.Grant(Q, 1, "MAIN 2>2.5");
        Assert.Empty(_office.RollUp(Q, 1, 1, "MAIN 2", vrtl: true).Accepted().Archived);
        Assert.True(_office[Q].LastRollupHadVrtl);
    }

    [Fact]
    [Requirement("OSC-25", "active")]
    [Requirement("DR-25")]
    public void Only_the_active_child_can_be_rolled_up()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.RollUp(Q, 1, 2, "MAIN 3").Rejected(Refused, ReasonCode.NotActive);
        _office.Modify(Q, 1, 2, "MAIN 1>8").Approved();
        _office.RollUp(Q, 1, 1, "MAIN 3").Rejected(Refused, ReasonCode.NotActive, ReasonCode.Stale);
        _office.RollUp(Q, 1, 2, "MAIN 3").Accepted();
        _office.Holds(Q, "MAIN 1>9");
        _office.Confirm(Q, 1, 2).Accepted();
        _office.Holds(Q, "MAIN 3>8");
        _office.RollUp(Q, 1, 1, "MAIN 4").Rejected(Refused, ReasonCode.NotActive, ReasonCode.Stale);
    }

    [Theory]
    [InlineData(AuthorityKind.Exclusive)]
    [InlineData(AuthorityKind.Joint)]
    [Requirement("OSC-25", "unidirectional")]
    public void A_bidirectional_authority_cannot_be_rolled_up(AuthorityKind kind)
    {
        _office.Grant(Q, 1, "MAIN 1>9", kind);
        _office.RollUp(Q, 1, 1, "MAIN 3").Rejected(Refused, ReasonCode.Kind);
    }

    [Fact]
    [Requirement("OSC-25", "vrtl")]
    public void VRTL_may_be_claimed_only_by_software_that_has_it()
    {
        _office.Start(M, "QMB-1");
        _office.Grant(M, 1, "MAIN 1>9");
        _office.RollUp(M, 1, 1, "MAIN 3", vrtl: true).Rejected(Refused, ReasonCode.Vrtl);
        _office.RollUp(M, 1, 1, "MAIN 3").Accepted();
    }

    [Fact]
    [Requirement("DR-20")]
    public void A_late_rollup_does_not_bring_VRTL_back()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        EmpInput late = _office.Emp(LocoOf(Q), new Rollup(new(1, 1), At("MAIN 3"), true));
        _office.RollUp(Q, 1, 1, "MAIN 3").Accepted();
        _office.Send(late).Accepted();
        Assert.False(_office[Q].LastRollupHadVrtl);
    }

    [Fact]
    [Requirement("OSC-20")]
    [Requirement("OSC-23")]
    [Requirement("OSC-24")]
    [Requirement("OSC-31")]
    public void A_rollup_to_the_edge_of_QMB_territory_archives_the_PTCEA_and_its_request()
    {
        _office.Grant(Q, 1, "MAIN 26>30");
        Decision decision = _office.RollUp(Q, 1, 1, "MAIN 30").Accepted();
        Assert.Equal([typeof(ArchivedPtcea), typeof(ArchivedCadAuthority)], decision.Archived.Select(entry => entry.GetType()));
        Assert.All(decision.Archived, entry => Assert.Equal(ArchiveCause.Cleared, entry.Cause));
        Assert.Equal((0, 0), (_office[Q].Ptceas.Count, _office[Q].CadAuthorities.Count));
    }

    [Theory]
    [InlineData("202 MAIN 107>110", "202 MAIN 110")]
    [InlineData("MAIN 5>10", "MAIN 10")]
    [Requirement("OSC-23")]
    public void A_train_cannot_have_left_by_a_dead_end_or_onto_QMB_track(string limits, string end)
    {
        _office.Grant(Q, 1, limits);
        _office.RollUp(Q, 1, 1, end).Rejected(Refused, ReasonCode.RollupLimit);
    }

    [Theory]
    [InlineData("MAIN 1>5", "MAIN 5>6.019", AuthorityKind.Unidirectional, true)]
    [InlineData("MAIN 1>5", "MAIN 5>6.0189", AuthorityKind.Unidirectional, false)]
    [InlineData("MAIN 1>5", "MAIN 3>7", AuthorityKind.Unidirectional, true)]
    [InlineData("MAIN 1>5", "MAIN 3>5.5", AuthorityKind.Unidirectional, false)]
    [InlineData("MAIN 1>5", "MAIN 5.0001>9", AuthorityKind.Unidirectional, false)]
    [InlineData("MAIN 1>5", "MAIN 9>5", AuthorityKind.Unidirectional, false)]
    [InlineData("MAIN 1>5", "MAIN 9>5", AuthorityKind.Exclusive, true)]
    [InlineData("MAIN 1>5", "MAIN 5.5>1", AuthorityKind.Exclusive, false)]
    [InlineData("MAIN 5>10", "SIDING 10>11.5", AuthorityKind.Unidirectional, true)]
    [InlineData("MAIN 14>10", "SIDING 10>11.5", AuthorityKind.Unidirectional, false)]
    [Requirement("OSC-20")]
    [Requirement("DR-8")]
    public void A_rollup_to_the_To_limit_needs_a_next_authority_with_room(
        string first, string next, AuthorityKind kind, bool good)
    {
        _office.Grant(Q, 1, first);
        _office.Grant(Q, 2, next, kind);
        Decision decision = _office.RollUp(Q, 1, 1, $"MAIN {Over(first)[0].To}");
        _ = good ? decision.Accepted() : decision.Rejected(Refused, ReasonCode.RollupLimit);
        Assert.Equal(good ? 1 : 2, _office[Q].Ptceas.Count);
    }

    [Fact]
    [Requirement("DR-8")]
    public void The_next_authority_must_be_confirmed_active_and_not_being_voided()
    {
        _office.Grant(Q, 1, "MAIN 1>5");
        _office.Ask(Q, 2, "MAIN 5>9").Approved();
        _office.RollUp(Q, 1, 1, "MAIN 5").Rejected(Refused, ReasonCode.RollupLimit);
        _office.Confirm(Q, 2, 1).Accepted();
        _office.Modify(Q, 2, 2, "MAIN 5>8").Approved();
        _office.RollUp(Q, 1, 1, "MAIN 5").Rejected(Refused, ReasonCode.RollupLimit);
        _office.Confirm(Q, 2, 2).Accepted();
        _office.CadVoid(Q, 2).Accepted();
        _office.RollUp(Q, 1, 1, "MAIN 5").Rejected(Refused, ReasonCode.RollupLimit);
    }

    [Fact]
    [Requirement("DR-2")]
    public void CAD_rolls_up_only_for_a_train_that_cannot()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.RollUp(Q, 1, 1, "MAIN 2", vrtl: true).Accepted();
        _office.RollUp(Z, 1, 1, "MAIN 3").Rejected(Refused, ReasonCode.WrongLocomotive, ReasonCode.NotActive);
        _office.Send(new CadRollup(M, new(1, 1), At("MAIN 3"))).Rejected(Refused, ReasonCode.UnknownTrain, ReasonCode.NotActive);
        _office.Send(new CadRollup(Q, new(1, 1), At("MAIN 3"))).Rejected(Refused, ReasonCode.WrongLocomotive);
        _office.From(Q, new LocomotiveSystemState(Q, OnboardState.CutOut)).Accepted();
        _office.Send(new CadRollup(Q, new(1, 1), At("MAIN 3"))).Accepted();
        _office.Holds(Q, "MAIN 3>9");
        Assert.False(_office[Q].LastRollupHadVrtl);
    }

    [Fact]
    [Requirement("DR-20")]
    public void A_late_rollup_that_moves_the_limit_without_VRTL_takes_VRTL_away()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        EmpInput late = _office.Emp(LocoOf(Q), new Rollup(new(1, 1), At("MAIN 3"), false));
        _office.RollUp(Q, 1, 1, "MAIN 2", vrtl: true).Accepted();
        _office.Send(late).Accepted();
        Assert.False(_office[Q].LastRollupHadVrtl);
    }

    [Theory]
    [InlineData("MAIN 3", true)]
    [InlineData("MAIN 2", false)]
    [Requirement("DR-20")]
    public void A_late_rollup_that_has_VRTL_or_moves_nothing_leaves_VRTL_standing(string from, bool vrtl)
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        EmpInput late = _office.Emp(LocoOf(Q), new Rollup(new(1, 1), At(from), vrtl));
        _office.RollUp(Q, 1, 1, "MAIN 2", vrtl: true).Accepted();
        _office.Send(late).Accepted();
        Assert.True(_office[Q].LastRollupHadVrtl);
    }

    [Theory]
    [InlineData("MAIN 5>6.1", AuthorityKind.Unidirectional)]
    [InlineData("MAIN 6.1>5", AuthorityKind.Exclusive)]
    [Requirement("DR-8")]
    public void A_next_authority_of_exactly_the_train_and_the_margin_is_enough(string next, AuthorityKind kind)
    {
        var office = new Office(new CheckerSettings { RollupMargin = Length.FromFeet(528) });
        office.Start(Q);
        office.Grant(Q, 1, "MAIN 1>5");
        office.RollUp(Q, 1, 1, "MAIN 5").Says("Cedar MAIN, MP 5.0 is the To limit, "
            + "and beyond it is neither non-QMB track nor a confirmed authority with room for the train");
        office.Grant(Q, 2, next, kind);
        office.RollUp(Q, 1, 1, "MAIN 5").Accepted();
        office.Holds(Q, "MAIN 5>6.1");
    }
}
