namespace Osc.Checker.Tests;

/// <summary>Q101 held MP 1 to 9, and has been sent MP 1 to 5 in its place.</summary>
[Requirement("DR-1")]
public class ConfirmationTests
{
    private readonly Office _office = Office.With(Q, Z);

    public ConfirmationTests()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.Modify(Q, 1, 2, "MAIN 1>5").Approved();
    }

    [Fact]
    [Requirement("OSC-11")]
    [Requirement("OSC-18")]
    public void The_replaced_PTCEA_is_held_until_a_later_one_is_confirmed_and_then_archived()
    {
        _office.Ask(Z, 2, "MAIN 14>6").Rejected(EventId.PtceaRefused, ReasonCode.Overlap);
        var archived = (ArchivedPtcea)Assert.Single(_office.Confirm(Q, 1, 2).Accepted().Archived);
        Assert.Equal((new PtceaId(1, 1), ArchiveCause.Replaced), (archived.Ptcea.Id, archived.Cause));
        _office.Issue(Terms(Z, 2, 1, "MAIN 14>6")).Approved();
    }

    [Fact]
    public void A_refusal_or_a_confirmation_of_the_old_one_frees_nothing()
    {
        _office.From(Q, new AuthorityConfirmation(new(1, 2), new Ack(7))).Accepted();
        _office.Confirm(Q, 1, 1).Accepted();
        _office.Holds(Q, "MAIN 1>9");
        Assert.False(_office[Q].Ptceas[1].Confirmed);
    }

    [Fact]
    public void Confirming_a_child_in_the_middle_frees_only_those_before_it()
    {
        _office.Modify(Q, 1, 3, "MAIN 1>4").Approved();
        _office.Confirm(Q, 1, 2).Accepted();
        _office.Holds(Q, "MAIN 1>5");
    }

    [Fact]
    [Requirement("DR-5")]
    public void A_repeated_or_late_confirmation_is_accepted()
    {
        _office.Confirm(Q, 1, 2).Accepted();
        Assert.Empty(_office.Confirm(Q, 1, 2).Accepted().ChangedTrains);
        Assert.Empty(_office.Confirm(Q, 1, 1).Accepted().ChangedTrains);
    }

    [Fact]
    [Requirement("OSC-63")]
    [Requirement("DR-2")]
    public void Only_the_locomotive_that_was_sent_it_can_confirm_it()
    {
        _office.Confirm(Q, 1, 3).Rejected(EventId.ConfirmationRefused, ReasonCode.NotActive);
        _office.Confirm(Z, 1, 2).Rejected(EventId.ConfirmationRefused, ReasonCode.NotActive, ReasonCode.WrongLocomotive);
        _office.Confirm(M, 9, 1).Rejected(EventId.ConfirmationRefused, ReasonCode.NotActive, ReasonCode.UnknownTrain);
        _office.Send(new CadAuthorityConfirmation(Q, new(1, 2), false))
            .Rejected(EventId.CadMessageRefused, ReasonCode.WrongLocomotive);
        _office.Board(Q, Loco(7));
        _office.From(Loco(7), new AuthorityConfirmation(new(1, 2), Ack.Acknowledged))
            .Rejected(EventId.ConfirmationRefused, ReasonCode.WrongLocomotive);
    }

    [Fact]
    [Requirement("DR-2")]
    public void A_new_locomotives_confirmation_leaves_the_old_ones_PTCEAs_for_CAD_to_free()
    {
        _office.Board(Q, Loco(7));
        _office.Modify(Q, 1, 3, "MAIN 1>4").Approved();
        _office.From(Loco(7), new AuthorityConfirmation(new(1, 3), Ack.Acknowledged)).Accepted();
        _office.Holds(Q, "MAIN 1>9");
        _office.Send(new CadAuthorityConfirmation(Q, new(1, 3), false)).Accepted();
        _office.Holds(Q, "MAIN 1>4");
    }

    [Fact]
    [Requirement("DR-2")]
    public void CAD_confirms_for_a_NENC_train()
    {
        _office.From(Q, new LocomotiveSystemState(Q, OnboardState.Failed)).Accepted();
        _office.Send(new CadAuthorityConfirmation(M, new(1, 2), false))
            .Rejected(EventId.CadMessageRefused, ReasonCode.UnknownTrain, ReasonCode.NotActive);
        _office.Send(new CadAuthorityConfirmation(Q, new(1, 3), false)).Rejected(EventId.CadMessageRefused, ReasonCode.NotActive);
        _office.Send(new CadAuthorityConfirmation(Q, new(1, 2), false)).Accepted();
        _office.Holds(Q, "MAIN 1>5");
        _office.Send(new CadAuthorityConfirmation(Q, new(1, 1), false)).Accepted();
    }

    [Fact]
    public void What_is_remembered_of_former_PTCEAs_is_bounded()
    {
        for (ushort child = 3; child < 25; child++)
        {
            _office.Modify(Q, 1, child, $"MAIN 1>5.{child:00}").Approved();
            _office.Confirm(Q, 1, child).Accepted();
        }

        Assert.Equal(Enumerable.Range(8, 16), _office[Q].FormerPtceas.Select(former => (int)former.Id.Child));
    }

    [Fact]
    [Requirement("DR-2")]
    public void A_former_PTCEA_does_not_let_its_locomotive_confirm_any_other()
    {
        _office.Confirm(Q, 1, 2).Accepted();
        _office.Confirm(Q, 1, 9).Rejected(EventId.ConfirmationRefused, ReasonCode.NotActive);
    }

    [Fact]
    [Requirement("DR-2")]
    public void CAD_speaking_for_one_authority_does_not_let_it_confirm_another()
    {
        _office.Board(Q, Loco(7));
        _office.Ask(Q, 2, "MAIN 5>9").Approved();
        _office.Modify(Q, 2, 2, "MAIN 5>8").Approved();
        _office.Send(new CadAuthorityConfirmation(Q, new(2, 2), false))
            .Rejected(EventId.CadMessageRefused, ReasonCode.WrongLocomotive);
    }

    [Fact]
    [Requirement("DR-2")]
    public void A_PTCEA_that_went_to_CAD_is_for_CAD_alone_to_free_also_once_the_locomotive_enforces()
    {
        _office.SetState(Z, OnboardState.CutOut);
        _office.Ask(Z, 2, "MAIN 29>26").Approved(Recipient.Cad);
        _office.SetState(Z, OnboardState.Active);
        _office.Modify(Z, 2, 2, "MAIN 29>27").Approved();
        _office.Confirm(Z, 2, 2).Accepted();
        _office.Holds(Z, "MAIN 26>29");
        _office.Send(new CadAuthorityConfirmation(Z, new(2, 2), false)).Accepted();
        _office.Holds(Z, "MAIN 27>29");
        _office.Confirm(Z, 2, 1).Rejected(EventId.ConfirmationRefused, ReasonCode.NotActive);
    }
}
