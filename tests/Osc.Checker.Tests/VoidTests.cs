namespace Osc.Checker.Tests;

public class VoidTests
{
    private static readonly PtceaId Id = new(1, 1);

    private readonly Office _office = Office.With(Q, Z);

    public VoidTests() => _office.Grant(Q, 1, "MAIN 1>9");

    public static TheoryData<CrewActionRequired, EventId, string> BothKinds => new()
    {
        { CrewActionRequired.Acknowledge, EventId.VoidWithCrewRefused, "OSC-33" },
        { CrewActionRequired.None, EventId.VoidWithoutCrewRefused, "OSC-95" },
    };

    [Theory]
    [MemberData(nameof(BothKinds))]
    [Requirement("OSC-33", "authority-number")]
    [Requirement("OSC-95", "authority-number")]
    [Requirement("OSC-32")]
    [Requirement("OSC-34")]
    [Requirement("OSC-35")]
    [Requirement("OSC-96")]
    [Requirement("OSC-97")]
    public void A_void_needs_CADs_and_by_itself_frees_nothing(CrewActionRequired crew, EventId refused, string requirement)
    {
        Decision decision = _office.Void(Q, 1, 1, crew).Rejected(refused, ReasonCode.NoRequest);
        Assert.Equal(requirement, decision.Only().Requirement);
        Assert.Contains($"\"authority\":1,\"child\":1,\"crewAction\":{(int)crew},", Office.Json(decision));
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1, crew).Approved();
        _office.Holds(Q, "MAIN 1>9");
    }

    [Theory]
    [MemberData(nameof(BothKinds))]
    [Requirement("OSC-33", "scac")]
    [Requirement("OSC-95", "scac")]
    [Requirement("OSC-33", "subdivisions")]
    [Requirement("OSC-95", "subdivisions")]
    [Requirement("OSC-33", "reference")]
    [Requirement("OSC-95", "reference")]
    [Requirement("OSC-33", "locomotive")]
    [Requirement("OSC-95", "locomotive")]
    public void Each_field_of_a_void_is_checked(CrewActionRequired crew, EventId refused, string requirement)
    {
        _office.Send(new AuthorityVoidRequest(1, Q, "XRR", [202, 101])).Accepted();
        var good = new AuthorityVoid(Q, Id, "XRR", [101, 202], crew);
        Reason[] reasons =
        [
            _office.ToTrain(good with { Scac = "YRR" }).Rejected(refused, ReasonCode.Mismatch).Only(),
            _office.ToTrain(good with { Subdivisions = [101] }).Rejected(refused, ReasonCode.Mismatch).Only(),
            _office.ToTrain(good with { Id = new(1, 2) }).Rejected(refused, ReasonCode.NotActive).Only(),
            _office.Send(_office.Emp(LocoOf(Z), good)).Rejected(refused, ReasonCode.WrongLocomotive).Only(),
        ];
        Assert.Equal(["scac", "subdivisions", "reference", "locomotive"], reasons.Select(reason => reason.Criterion));
        Assert.All(reasons, reason => Assert.Equal(requirement, reason.Requirement));
        _office.Void(M, 1, 1, crew).Rejected(refused, ReasonCode.UnknownTrain, ReasonCode.NoRequest, ReasonCode.NotActive);
        _office.ToTrain(good).Approved();
    }

    [Fact]
    [Requirement("OSC-33", "crew-action")]
    [Requirement("OSC-95", "crew-action")]
    [Requirement("DR-26")]
    public void A_void_that_has_been_sent_keeps_its_crew_action()
    {
        Send(CrewActionRequired.Acknowledge);
        _office.Void(Q, 1, 1).Rejected(EventId.VoidWithoutCrewRefused, ReasonCode.Mismatch);
        _office.Void(Q, 1, 1, CrewActionRequired.Acknowledge).Approved();
    }

    [Fact]
    [Requirement("OSC-36")]
    [Requirement("OSC-37")]
    public void With_the_crew_only_their_acceptance_frees_track()
    {
        Send(CrewActionRequired.Acknowledge);
        Receipt(1).Accepted();
        _office.Holds(Q, "MAIN 1>9");
        Decision decision = Crew(CrewAction.Accept).Accepted();
        _office.Holds(Q, "");
        Assert.Equal([ArchiveCause.Voided, ArchiveCause.Voided], decision.Archived.Select(entry => entry.Cause));
        Receipt(1).Accepted();
        _office.Void(Q, 1, 1)
            .Rejected(EventId.VoidWithoutCrewRefused, ReasonCode.NoRequest, ReasonCode.NotActive, ReasonCode.Stale);
    }

    [Theory]
    [InlineData(CrewActionRequired.Acknowledge)]
    [InlineData(CrewActionRequired.None)]
    [Requirement("OSC-37")]
    [Requirement("OSC-98")]
    public void A_refusal_keeps_the_PTCEA_and_ends_CADs_void(CrewActionRequired crew)
    {
        Send(crew);
        Decision decision = (crew == CrewActionRequired.None ? Receipt(4) : Crew(CrewAction.Reject)).Accepted();
        Assert.Equal(ArchiveCause.VoidRefused, Assert.Single(decision.Archived).Cause);
        Receipt(1).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.NoRequest);
        _office.Void(Q, 1, 1).Rejected(EventId.VoidWithoutCrewRefused, ReasonCode.NoRequest);
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Approved();
    }

    [Fact]
    [Requirement("OSC-98")]
    [Requirement("DR-2")]
    public void Without_the_crew_only_that_locomotives_receipt_frees_track()
    {
        Receipt(1).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.NoRequest);
        Send(CrewActionRequired.None);
        Crew(CrewAction.Accept).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.NoRequest);
        _office.From(Z, new VoidConfirmation(Id, Ack.Acknowledged))
            .Rejected(EventId.LocomotiveMessageRefused, ReasonCode.WrongLocomotive, ReasonCode.NotActive);
        _office.From(M, new VoidConfirmation(new(9, 9), Ack.Acknowledged))
            .Rejected(EventId.LocomotiveMessageRefused, ReasonCode.UnknownTrain, ReasonCode.NotActive);
        _office.Send(new CadAuthorityConfirmation(Q, Id, true)).Rejected(EventId.CadMessageRefused, ReasonCode.WrongLocomotive);
        Receipt(1).Accepted();
        _office.Holds(Q, "");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Requirement("DR-26")]
    public void The_receipt_for_a_void_that_the_crew_refused_does_not_settle_a_later_void(bool cameBefore)
    {
        Send(CrewActionRequired.Acknowledge);
        EmpInput receipt =
            _office.Emp(LocoOf(Q), new VoidConfirmation(Id, Ack.Acknowledged), _office.Now.AddSeconds(2), number: 900);
        _ = cameBefore ? _office.Send(receipt).Accepted() : _office.Wait(1);
        Crew(CrewAction.Reject).Accepted();
        Send(CrewActionRequired.None);
        _office.Send(receipt).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
        Receipt(1).Accepted();
        _office.Holds(Q, "");
    }

    [Fact]
    [Requirement("DR-26")]
    public void The_crew_may_answer_within_the_second_of_the_receipt_but_not_before_it()
    {
        Send(CrewActionRequired.Acknowledge);
        Receipt(1).Accepted();
        DateTimeOffset second = _office.Now;
        var accept = new CrewAcknowledgement(Id, CrewAction.Accept);
        _office.Send(_office.Emp(LocoOf(Q), accept, second.AddSeconds(-1)))
            .Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
        _office.Send(_office.Emp(LocoOf(Q), accept, second, number: 1)).Accepted();
        _office.Holds(Q, "");
    }

    [Fact]
    [Requirement("DR-1")]
    public void A_void_frees_only_the_child_that_it_names()
    {
        _office.Modify(Q, 1, 2, "MAIN 1>14").Approved();
        _office.VoidWhole(Q, 1, 2);
        _office.Holds(Q, "MAIN 1>9");
        _office.Void(Q, 1, 1).Approved();
        Receipt(1).Accepted();
        Assert.Empty(_office[Q].CadAuthorities);
    }

    [Fact]
    [Requirement("DR-1")]
    public void One_childs_refusal_does_not_keep_CAD_from_ending_the_other()
    {
        _office.Modify(Q, 1, 2, "MAIN 1>14").Approved();
        Send(CrewActionRequired.None);
        Receipt(5).Accepted();
        _office.VoidWhole(Q, 1, 1);
        _office.Holds(Q, "MAIN 1>14");
    }

    [Fact]
    [Requirement("DR-2")]
    [Requirement("DR-30")]
    [Requirement("OSC-96")]
    public void For_a_NENC_train_the_void_goes_to_CAD_and_CADs_confirmation_ends_it()
    {
        var confirmation = new CadAuthorityConfirmation(Q, Id, true);
        _office.From(Q, new LocomotiveSystemState(Q, OnboardState.Failed)).Accepted();
        _office.Send(confirmation).Rejected(EventId.CadMessageRefused, ReasonCode.NoRequest);
        _office.CadVoid(Q, 1).Accepted();
        Assert.NotNull(_office.Void(Q, 1, 1).Approved(Recipient.Cad).Release!.Ric);
        Receipt(1).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.NoRequest);
        _office.Send(confirmation with { Id = new(1, 2) }).Rejected(EventId.CadMessageRefused, ReasonCode.NotActive);
        _office.Send(confirmation with { Train = M })
            .Rejected(EventId.CadMessageRefused, ReasonCode.UnknownTrain, ReasonCode.NotActive, ReasonCode.NoRequest);
        _office.Send(confirmation).Accepted();
        _office.Holds(Q, "");
        Assert.Empty(_office.Send(confirmation).Accepted().ChangedTrains);
    }

    [Fact]
    [Requirement("DR-2")]
    public void CAD_ends_a_terminated_trains_authority_also_when_its_ID_is_in_use_again()
    {
        _office.Send(new TrainTermination(Q)).Accepted();
        _office.Start(Q);
        _office.CadVoid(Q, 1).Accepted();
        Assert.True(Assert.Single(_office.Send(new CadAuthorityConfirmation(Q, Id, true)).Accepted().ChangedTrains).IsGone);
        Assert.Equal([Z, Q], _office.Checker.Capture().Trains.Select(train => train.Id));
    }

    [Fact]
    [Requirement("OSC-32")]
    public void CADs_void_needs_a_request_and_ends_one_that_has_no_PTCEA()
    {
        _office.CadVoid(Z, 1).Rejected(EventId.CadMessageRefused, ReasonCode.NotActive);
        _office.CadVoid(M, 1).Rejected(EventId.CadMessageRefused, ReasonCode.NotActive, ReasonCode.UnknownTrain);
        _office.Send(Request(Z, 2, "MAIN 29>26")).Accepted();
        _office.CadVoid(Z, 2).Accepted();
        Assert.Empty(_office[Z].CadAuthorities);
    }

    [Fact]
    [Requirement("DR-26")]
    public void An_answer_from_before_the_void_neither_waits_for_it_nor_settles_it()
    {
        EmpInput answer = _office.Emp(LocoOf(Q), new VoidConfirmation(Id, Ack.Acknowledged));
        _office.Checker.DecideUnlessEarly(answer, _office.Now)!.Rejected(EventId.LocomotiveMessageRefused, ReasonCode.NoRequest);
        Send(CrewActionRequired.None);
        EmpInput prompt = _office.Emp(LocoOf(Q), new VoidConfirmation(Id, Ack.Acknowledged), _office.Now);
        _office.Void(Q, 1, 1).Approved();
        _office.Send(answer).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
        _office.Send(prompt).Accepted();
        _office.Holds(Q, "");
    }

    [Fact]
    [Requirement("DR-24")]
    public void A_request_that_CAD_has_modified_since_its_void_stands_when_the_void_is_answered()
    {
        Send(CrewActionRequired.None);
        _office.Send(Request(Q, 1, "MAIN 1>8") with { Modification = true }).Accepted();
        Receipt(1).Accepted();
        _office.Issue(Terms(Q, 1, 2, "MAIN 1>8") with { Reason = ReasonForSending.New }).Approved();
    }

    private void Send(CrewActionRequired crew)
    {
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1, crew).Approved();
    }

    private Decision Receipt(byte ack) => _office.From(Q, new VoidConfirmation(Id, new Ack(ack)));

    private Decision Crew(CrewAction action) => _office.From(Q, new CrewAcknowledgement(Id, action));
}
