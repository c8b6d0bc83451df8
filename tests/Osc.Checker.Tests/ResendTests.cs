namespace Osc.Checker.Tests;

[Requirement("DR-5")]
public class ResendTests
{
    private static readonly PtceaTerms First = Terms(Q, 1, 1, "MAIN 1>5");

    private readonly Office _office = Office.With(Q, Z);
    private readonly uint? _ric;

    public ResendTests()
    {
        _ric = _office.Ask(Q, 1, "MAIN 1>5").Approved().Release!.Ric;
        _office.Confirm(Q, 1, 1).Accepted();
    }

    [Fact]
    public void A_resend_gets_the_same_RIC_and_changes_no_authority()
    {
        Ptcea before = _office[Q].Ptceas[0];
        _office.RollUp(Q, 1, 1, "MAIN 1").Accepted();
        Assert.Equal(_ric, _office.Issue(First).Approved().Release!.Ric);
        Assert.Same(before, Assert.Single(_office[Q].Ptceas));
    }

    [Fact]
    public void After_a_rollup_it_is_stale()
    {
        _office.RollUp(Q, 1, 1, "MAIN 2").Accepted();
        _office.Issue(First).Rejected(EventId.PtceaRefused, ReasonCode.Stale, ReasonCode.NoRequest);
    }

    [Fact]
    public void After_a_replacement_it_is_stale()
    {
        _office.Modify(Q, 1, 2, "MAIN 1>6").Approved();
        _office.Issue(First).Rejected(EventId.PtceaRefused, ReasonCode.Stale, ReasonCode.NoRequest);
    }

    [Fact]
    public void After_a_void_it_is_stale()
    {
        _office.CadVoid(Q, 1).Accepted();
        _office.Issue(First).Rejected(EventId.PtceaRefused, ReasonCode.Stale, ReasonCode.NoRequest);
    }

    [Fact]
    public void With_another_body_or_destination_it_is_no_resend()
    {
        MovementAuthority message = _office.Converted(First);
        _office.ToTrain(message with { Conversions = [message.Conversions[0] with { ToOffset = Offset.FromFeet(26401) }] })
            .Rejected(EventId.PtceaRefused, ReasonCode.Stale, ReasonCode.NoRequest);
        _office.Send(_office.Emp(LocoOf(Z), message))
            .Rejected(EventId.PtceaRefused, ReasonCode.Stale, ReasonCode.NoRequest, ReasonCode.WrongLocomotive);
    }

    [Fact]
    public void It_is_refused_once_the_locomotive_has_left_the_train()
    {
        _office.Board(Q, Loco(7));
        _office.Send(_office.Emp(LocoOf(Q), _office.Converted(First))).Rejected(EventId.PtceaRefused, ReasonCode.WrongLocomotive);
    }

    [Fact]
    public void It_is_refused_where_it_now_meets_protected_track()
    {
        _office.Report(Z, "MAIN 5.9", "MAIN 4.9").Accepted();
        _office.Issue(First).Rejected(EventId.PtceaRefused, ReasonCode.ProtectedTrack);
    }

    [Fact]
    [Requirement("DR-2")]
    public void A_PTCEA_that_went_to_CAD_is_the_locomotives_only_once_it_is_resent_to_it()
    {
        _office.From(Z, new LocomotiveSystemState(Z, OnboardState.Restricted)).Accepted();
        _office.Ask(Z, 2, "MAIN 29>26").Approved(Recipient.Cad);
        _office.Issue(Terms(Z, 2, 1, "MAIN 29>26")).Approved(Recipient.Cad);
        _office.From(Z, new LocomotiveSystemState(Z, OnboardState.Active)).Accepted();
        _office.RollUp(Z, 2, 1, "MAIN 28").Rejected(EventId.RollupRefused, ReasonCode.WrongLocomotive);
        _office.Issue(Terms(Z, 2, 1, "MAIN 29>26")).Approved();
        _office.Send(new CadRollup(Z, new(2, 1), At("MAIN 28"))).Rejected(EventId.RollupRefused, ReasonCode.WrongLocomotive);
        _office.RollUp(Z, 2, 1, "MAIN 28").Accepted();
    }

    [Fact]
    [Requirement("OSC-17", "bulletins")]
    public void A_bulletin_that_came_after_the_PTCEA_does_not_hold_up_its_resend()
    {
        _office.Send(new CadBulletin(BulletinTests.Slow)).Accepted();
        _office.Issue(First).Approved();
    }
}
