namespace Osc.Checker.Tests;

[Requirement("DR-33")]
public class ManagerTests
{
    private static readonly PtceaTerms Decided = Terms(Q, 1, 1, "MAIN 1>5");

    private readonly Office _office = Office.With(Q, Z);

    public ManagerTests() => _office.Send(Request(Q, 1, "MAIN 1>9")).Accepted();

    [Fact]
    public void An_announcement_holds_no_track_and_uses_up_no_number()
    {
        _office.Send(new ManagerPtcea(Decided with { Segments = Marked("MAIN 1>9") })).Accepted();
        _office.Grant(Z, 2, "MAIN 14>6");
        _office.Send(new ManagerPtcea(Decided)).Accepted();
        _office.Issue(Decided with { Segments = Marked("MAIN 1>2, MAIN 2>5") }).Approved();
        Assert.Empty(_office[Q].CadAuthorities[0].FromManager);
    }

    [Fact]
    public void The_Manager_is_named_where_it_departs_from_CAD()
    {
        Decision decision = _office.Send(new ManagerPtcea(Terms(Q, 1, 1, "MAIN 1>10")))
            .Rejected(EventId.ManagerMessageRefused, ReasonCode.OutsideRequest);
        Assert.Equal((Party.Manager, "manager ptcea"), (decision.Only().Party, decision.Subject.MessageType));
        Assert.StartsWith("the Manager departed from CAD", decision.Only().Detail);
    }

    [Fact]
    public void The_BOS_is_named_where_it_departs_from_the_Manager()
    {
        _office.Send(new ManagerPtcea(Decided)).Accepted();
        Reason reason = _office.Issue(Terms(Q, 1, 1, "MAIN 1>6")).Rejected(EventId.PtceaRefused, ReasonCode.Mismatch).Only();
        Assert.Equal((Party.Bos, "the BOS departed from the Manager in segments: it gave Cedar MAIN, MP 1.0 to 5.0"),
            (reason.Party, reason.Detail));
        Assert.All(_office.Issue(Terms(Q, 1, 1, "MAIN 1>10")).Reasons,
            beyond => Assert.StartsWith("the BOS departed from the Manager", beyond.Detail));
    }

    [Fact]
    public void Every_field_is_compared()
    {
        _office.Send(new ManagerPtcea(Decided)).Accepted();
        PtceaTerms other = new(Q, Decided.Id, ReasonForSending.Modification, AuthorityKind.Exclusive,
            AuthorityType.LeaderWithoutVrtl, true, Marked("MAIN 5>1"), new([Z], [], null));
        Assert.Equal(
            ["reason", "kind", "authorityType", "restrictedSpeed", "segments", "afterArrivalOf"],
            _office.Issue(other).Reasons.Where(reason => reason.Requirement == "DR-33").Select(reason => reason.Field));
        _office.Issue(Decided with { Segments = Marked("MAIN 1>24") })
            .Rejected(EventId.PtceaRefused, ReasonCode.Mismatch, ReasonCode.UnknownLocation);
    }

    [Fact]
    public void The_Manager_is_named_where_the_BOS_passed_on_what_has_since_become_unsafe()
    {
        _office.Send(new ManagerPtcea(Decided)).Accepted();
        _office.Grant(Z, 2, "MAIN 14>4");
        Assert.Equal(Party.Manager, _office.Issue(Decided).Rejected(EventId.PtceaRefused, ReasonCode.Overlap).Only().Party);
    }

    [Fact]
    public void An_announcement_after_its_01051_is_accepted_only_if_it_says_the_same()
    {
        _office.Issue(Decided).Approved();
        Assert.Empty(_office.Send(new ManagerPtcea(Decided)).Accepted().ChangedTrains);
        _office.Send(new ManagerPtcea(Terms(Q, 1, 1, "MAIN 1>4")))
            .Rejected(EventId.ManagerMessageRefused, ReasonCode.Stale, ReasonCode.NoRequest);
    }

    [Fact]
    public void A_setting_makes_the_Managers_output_mandatory()
    {
        var office = new Office(new CheckerSettings { RequireManager = true });
        office.Start(Q);
        office.Ask(Q, 1, "MAIN 1>5").Rejected(EventId.PtceaRefused, ReasonCode.NoRequest);
        office.Send(new ManagerPtcea(Decided)).Accepted();
        office.Issue(Decided).Approved();
    }

    [Fact]
    public void Only_a_departure_in_the_segments_spells_out_what_the_Manager_gave()
    {
        _office.Send(new ManagerPtcea(Terms(Q, 1, 1, "MAIN 1>2, MAIN 2>5"))).Accepted();
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>6") with { RestrictedSpeed = true }).Says(
            "the BOS departed from the Manager in restrictedSpeed",
            "the BOS departed from the Manager in segments: it gave Cedar MAIN, MP 1.0 to 2.0, then Cedar MAIN, MP 2.0 to 5.0");
    }

    [Fact]
    public void An_announcement_needs_a_live_train() => _office.Send(new ManagerPtcea(Decided with { Train = M }))
        .Rejected(EventId.ManagerMessageRefused, ReasonCode.UnknownTrain, ReasonCode.NoRequest);
}
