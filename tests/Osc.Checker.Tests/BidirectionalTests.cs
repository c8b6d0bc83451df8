namespace Osc.Checker.Tests;

public class BidirectionalTests
{
    private const AuthorityKind Exclusive = AuthorityKind.Exclusive;
    private const AuthorityKind Joint = AuthorityKind.Joint;
    private const EventId Refused = EventId.ExclusivePtceaRefused;

    private readonly Office _office = Office.With(Q, Z, M);

    [Fact]
    [Requirement("OSC-42", "recipient")]
    [Requirement("OSC-42", "locomotive")]
    [Requirement("OSC-42", "conversion")]
    [Requirement("OSC-42", "within-request")]
    [Requirement("OSC-42", "territory")]
    [Requirement("OSC-42", "same-limits")]
    [Requirement("OSC-42", "kind")]
    [Requirement("OSC-42", "new-request")]
    [Requirement("OSC-42", "child-number")]
    [Requirement("OSC-43")]
    [Requirement("OSC-44")]
    public void An_exclusive_PTCEA_is_checked_against_its_request_whichever_way_it_is_written()
    {
        _office.Send(Request(Z, 2, "MAIN 26>33", Exclusive)).Accepted();
        _office.Send(Request(Z, 3, "MAIN 26>30")).Accepted();
        PtceaTerms good = Terms(Z, 2, 1, "MAIN 30>26", Exclusive);
        Reason[] reasons =
        [
            _office.Issue(good with { Train = M }).Rejected(Refused, ReasonCode.NoRequest).Only(),
            _office.Send(_office.Emp(LocoOf(M), _office.Converted(good))).Rejected(Refused, ReasonCode.WrongLocomotive).Only(),
            _office.ToTrain(new MovementAuthority(good, _office.Convert(Over("MAIN 30>27"))))
                .Rejected(Refused, ReasonCode.Conversion).Only(),
            _office.Issue(good with { Segments = Marked("MAIN 25>30") }).Rejected(Refused, ReasonCode.OutsideRequest).Only(),
            _office.Issue(good with { Segments = Marked("MAIN 26>33") }).Rejected(Refused, ReasonCode.OutsideTerritory).Only(),
            _office.Issue(good with { Segments = Marked("MAIN 26.0001>30") }).Rejected(Refused, ReasonCode.Mismatch).Only(),
            _office.Issue(Terms(Z, 3, 1, "MAIN 26>30", Exclusive)).Rejected(Refused, ReasonCode.Kind).Only(),
        ];
        Assert.Equal(["recipient", "locomotive", "conversion", "within-request", "territory", "same-limits", "kind"],
            reasons.Select(r => r.Criterion));
        Assert.All(reasons, reason => Assert.Equal("OSC-42", reason.Requirement));
        _office.Issue(good with { Id = new(2, 3) }).Approved();
        _office.Issue(good with { Id = new(2, 3) }).Approved();
        _office.Issue(good with { Id = new(2, 4) }).Rejected(Refused, ReasonCode.NoRequest);
        _office.Issue(Terms(Z, 2, 4, "MAIN 26>30", Exclusive)).Rejected(Refused, ReasonCode.NoRequest);
        _office.Modify(Z, 2, 2, "MAIN 27>30", Exclusive).Rejected(Refused, ReasonCode.Stale);
        _office.Issue(Terms(Z, 2, 4, "MAIN 27>30", Exclusive)).Approved();
    }

    [Fact]
    [Requirement("OSC-42", "protected-track")]
    [Requirement("OSC-42", "occupied-track")]
    [Requirement("DR-13")]
    public void It_may_fall_short_for_protected_track_but_must_cover_its_own_train()
    {
        _office.Report(Q, "MAIN 7", "MAIN 8").Accepted();
        _office.Report(Z, "MAIN 2", "MAIN 3").Accepted();
        _office.Ask(Z, 2, "MAIN 2>8", Exclusive).Rejected(Refused, ReasonCode.ProtectedTrack);
        _office.Issue(Terms(Z, 2, 1, "MAIN 2.5>7", Exclusive)).Rejected(Refused, ReasonCode.OccupiedTrack);
        _office.Issue(Terms(Z, 2, 1, "MAIN 2>7", Exclusive)).Approved();
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [Requirement("OSC-42", "restricted-speed")]
    [Requirement("OSC-47")]
    [Requirement("OSC-49")]
    [Requirement("DR-13")]
    public void Behind_a_leaving_train_it_needs_restricted_speed_unless_that_trains_last_rollup_had_VRTL(bool? vrtl, bool needed)
    {
        _office.Grant(Q, 1, "MAIN 5>14");
        if (vrtl is { } claimed)
        {
            _office.RollUp(Q, 1, 1, "MAIN 6", claimed).Accepted();
        }

        _office.Send(Request(Z, 2, "MAIN 2>8", Exclusive)).Accepted();
        Decision decision = _office.Issue(Terms(Z, 2, 1, "MAIN 2>5", Exclusive));
        _ = needed ? decision.Rejected(Refused, ReasonCode.RestrictedSpeed) : decision.Approved();
    }

    [Fact]
    [Requirement("OSC-42", "overlap")]
    [Requirement("OSC-48")]
    [Requirement("OSC-50")]
    [Requirement("OSC-51")]
    [Requirement("OSC-52")]
    [Requirement("DR-19")]
    public void It_grows_as_the_other_train_leaves_and_restricted_speed_comes_off_last()
    {
        Decision Issue(ushort child, string limits, bool restricted) =>
            _office.Issue(Terms(Z, 2, child, limits, Exclusive) with { RestrictedSpeed = restricted });
        _office.Grant(Q, 1, "MAIN 5>14");
        _office.Send(Request(Z, 2, "MAIN 2>8", Exclusive)).Accepted();
        Issue(1, "MAIN 2>5", true).Approved();
        Issue(2, "MAIN 2>5", false).Rejected(EventId.RestrictedSpeedRemovalRefused, ReasonCode.RestrictedSpeed).Only();
        _office.RollUp(Q, 1, 1, "MAIN 7.9999", vrtl: true).Accepted();
        Issue(2, "MAIN 2>8", true).Rejected(Refused, ReasonCode.Overlap);
        Issue(2, "MAIN 1>7", true).Rejected(Refused, ReasonCode.OutsideRequest);
        Issue(2, "MAIN 2>7", false).Rejected(EventId.RestrictedSpeedRemovalRefused, ReasonCode.RestrictedSpeed);
        _office.RollUp(Q, 1, 1, "MAIN 8").Accepted();
        Issue(2, "MAIN 2>8", true).Approved();
        Issue(3, "MAIN 2>8", false).Approved();
    }

    [Fact]
    [Requirement("OSC-45")]
    [Requirement("OSC-46")]
    [Requirement("DR-3")]
    public void Its_void_takes_effect_at_the_first_later_position_that_is_clear_of_it()
    {
        _office.Grant(Q, 1, "MAIN 2>8", Exclusive);
        _office.Report(Q, "MAIN 8.5", "MAIN 9.5").Accepted();
        EmpInput earlier = _office.Emp(LocoOf(Q), new PositionReport(At("MAIN 9.6"), At("MAIN 8.6"), Length.Zero));
        _office.VoidWhole(Q, 1, 1);
        _office.From(Q, new VoidConfirmation(new(1, 1), new Ack(2))).Accepted();
        _office.Send(earlier).Accepted();
        _office.Report(Q, "MAIN 8", "MAIN 9", uncertaintyFt: 1).Accepted();
        _office.Holds(Q, "MAIN 2>8");
        _office.Ask(Q, 2, "MAIN 8>14").Approved();
        Assert.Equal(2, _office.Report(Q, "MAIN 8", "MAIN 9").Accepted().Archived.Count);
        _office.Holds(Q, "MAIN 8>14");
    }

    [Fact]
    [Requirement("DR-3")]
    public void Another_locomotives_position_does_not_clear_it()
    {
        _office.Grant(Q, 1, "MAIN 2>8", Exclusive);
        _office.VoidWhole(Q, 1, 1);
        _office.Board(Q, Loco(7));
        _office.From(Loco(7), new PositionReport(At("MAIN 14"), At("MAIN 13"), Length.Zero)).Accepted();
        _office.Holds(Q, "MAIN 2>8");
        _office.Send(new CadAuthorityConfirmation(Q, new(1, 1), true)).Accepted();
        _office.Holds(Q, "");
    }

    [Fact]
    [Requirement("OSC-54", "kind")]
    [Requirement("OSC-54", "same-limits")]
    [Requirement("OSC-54", "restricted-speed")]
    [Requirement("OSC-55")]
    [Requirement("OSC-56")]
    [Requirement("OSC-57")]
    public void A_joint_PTCEA_has_its_requests_kind_and_limits_at_restricted_speed()
    {
        _office.Send(Request(Q, 1, "MAIN 2>8", Joint)).Accepted();
        _office.Send(Request(Q, 2, "MAIN 2>8", Exclusive)).Accepted();
        _office.Issue(Terms(Q, 2, 1, "MAIN 2>8", Joint)).Rejected(EventId.JointPtceaRefused, ReasonCode.Kind);
        _office.Issue(Terms(Q, 1, 1, "MAIN 2>7", Joint)).Rejected(EventId.JointPtceaRefused, ReasonCode.Mismatch);
        _office.Issue(Terms(Q, 1, 1, "MAIN 2>8", Joint) with { RestrictedSpeed = false })
            .Rejected(EventId.JointPtceaRefused, ReasonCode.RestrictedSpeed);
        _office.Issue(Terms(Q, 1, 1, "MAIN 2>8", Joint)).Approved();
        _office.VoidWhole(Q, 1, 1);
        Assert.Equal(2u, Assert.Single(_office[Q].CadAuthorities).Number);
    }

    [Fact]
    [Requirement("OSC-54", "joint-occupants")]
    [Requirement("DR-12")]
    public void The_first_train_may_be_exclusive_and_the_second_enters_once_it_has_confirmed_that_it_is_joint()
    {
        _office.Send(Request(Q, 1, "MAIN 2>8", Joint)).Accepted();
        _office.Issue(Terms(Q, 1, 1, "MAIN 2>8", Exclusive)).Approved();
        _office.Report(Q, "MAIN 3", "MAIN 4").Accepted();
        _office.Issue(Terms(Q, 1, 2, "MAIN 2>8", Joint)).Approved();
        Assert.Equal("OSC-54",
            _office.Ask(Z, 2, "MAIN 2>8", Joint).Rejected(EventId.JointPtceaRefused, ReasonCode.Overlap).Only().Requirement);
        _office.Confirm(Q, 1, 2).Accepted();
        _office.Issue(Terms(Z, 2, 1, "MAIN 2>8", Joint)).Approved();
        _office.Issue(Terms(Z, 2, 1, "MAIN 2>8", Joint)).Approved();
        _office.Ask(M, 3, "MAIN 9>7").Rejected(EventId.PtceaRefused, ReasonCode.Overlap);
        _office.Issue(Terms(Q, 1, 3, "MAIN 2>8", Exclusive) with { RestrictedSpeed = true })
            .Rejected(Refused, ReasonCode.Kind, ReasonCode.Overlap, ReasonCode.NoRequest);
    }

    [Theory]
    [InlineData(AuthorityKind.Unidirectional, false)]
    [InlineData(Exclusive, true)]
    [InlineData(Joint, false)]
    [Requirement("DR-30")]
    [Requirement("OSC-18")]
    public void A_NENC_trains_PTCEA_goes_to_CAD_with_a_RIC_only_where_the_report_asks_for_one(AuthorityKind kind, bool withRic)
    {
        _office.Activate("N404");
        Assert.Equal(withRic, _office.Ask("N404", 1, "MAIN 2>8", kind).Approved(Recipient.Cad).Release!.Ric is not null);
        Assert.Equal(
            withRic, _office.Issue(Terms("N404", 1, 1, "MAIN 2>8", kind)).Approved(Recipient.Cad).Release!.Ric is not null);
    }

    [Fact]
    [Requirement("OSC-79")]
    public void Limits_off_the_track_or_with_no_request_are_not_also_called_short()
    {
        _office.Send(Request(Q, 1, "MAIN 2>8", Joint)).Accepted();
        _office.Issue(Terms(Q, 1, 1, "MAIN 2>24", Joint)).Rejected(EventId.JointPtceaRefused, ReasonCode.UnknownLocation);
        _office.Issue(Terms(Q, 2, 1, "MAIN 2>8", Joint)).Rejected(EventId.JointPtceaRefused, ReasonCode.NoRequest);
    }

    [Fact]
    [Requirement("OSC-45")]
    [Requirement("DR-3")]
    public void A_position_within_the_second_of_the_voids_acknowledgement_clears_it()
    {
        _office.Grant(Q, 1, "MAIN 2>8", Exclusive);
        _office.VoidWhole(Q, 1, 1);
        var clear = new PositionReport(At("MAIN 14"), At("MAIN 13"), Length.Zero);
        _office.Send(_office.Emp(LocoOf(Q), clear, _office.Now)).Accepted();
        _office.Holds(Q, "");
    }
}
