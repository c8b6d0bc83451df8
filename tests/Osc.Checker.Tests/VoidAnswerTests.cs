namespace Osc.Checker.Tests;

/// <summary>Answers that must not settle a void. Q101 holds MP 1 to 5.</summary>
public class VoidAnswerTests
{
    private readonly Office _office = Office.With(Q);

    public VoidAnswerTests() => _office.Grant(Q, 1, "MAIN 1>5");

    [Fact]
    [Requirement("DR-26")]
    public void A_repeated_refusal_does_not_end_a_later_void()
    {
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1).Approved();
        EmpInput refusal = _office.Emp(LocoOf(Q), new VoidConfirmation(new(1, 1), new Ack(2)));
        _office.Send(refusal).Accepted();
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1).Approved();
        _office.Send(refusal).Accepted();
        Assert.NotNull(_office[Q].Ptceas[0].VoidSent);
    }

    [Fact]
    [Requirement("DR-26")]
    public void Within_one_second_an_acknowledgement_that_is_numbered_before_a_refusal_frees_nothing()
    {
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1, CrewActionRequired.Acknowledge).Approved();
        DateTimeOffset ahead = _office.Now.AddSeconds(20);
        _office.Send(_office.Emp(LocoOf(Q), new CrewAcknowledgement(new(1, 1), CrewAction.Reject), ahead, 91)).Accepted();
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1, CrewActionRequired.Acknowledge).Approved();
        _office.Send(_office.Emp(LocoOf(Q), new CrewAcknowledgement(new(1, 1), CrewAction.Accept), ahead, 90))
            .Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
    }

    [Fact]
    [Requirement("DR-26")]
    public void A_receipt_within_the_second_of_the_crews_refusal_frees_nothing()
    {
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1, CrewActionRequired.Acknowledge).Approved();
        DateTimeOffset ahead = _office.Now.AddSeconds(20);
        _office.Send(_office.Emp(LocoOf(Q), new CrewAcknowledgement(new(1, 1), CrewAction.Reject), ahead)).Accepted();
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1).Approved();
        _office.Send(_office.Emp(LocoOf(Q), new VoidConfirmation(new(1, 1), Ack.Acknowledged), ahead))
            .Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
    }

    [Fact]
    [Requirement("DR-2")]
    public void One_voided_PTCEA_does_not_let_CAD_confirm_the_void_of_any_other()
    {
        _office.VoidWhole(Q, 1, 1);
        _office.Send(new CadAuthorityConfirmation(Q, new(1, 9), Void: true))
            .Rejected(EventId.CadMessageRefused, ReasonCode.NotActive, ReasonCode.NoRequest);
    }

    [Fact]
    [Requirement("DR-2")]
    public void A_locomotive_cannot_settle_the_void_of_a_PTCEA_that_went_to_CAD()
    {
        _office.SetState(Q, OnboardState.CutOut);
        _office.Ask(Q, 2, "MAIN 5>9").Approved(Recipient.Cad);
        _office.SetState(Q, OnboardState.Active);
        _office.CadVoid(Q, 2).Accepted();
        _office.Void(Q, 2, 1).Approved();
        _office.From(Q, new VoidConfirmation(new(2, 1), Ack.Acknowledged))
            .Rejected(EventId.LocomotiveMessageRefused, ReasonCode.WrongLocomotive, ReasonCode.NoRequest);
    }
}
