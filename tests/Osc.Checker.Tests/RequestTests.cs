namespace Osc.Checker.Tests;

public class RequestTests
{
    private readonly Office _office = Office.With(Q, Z);

    [Theory]
    [InlineData(AuthorityKind.Unidirectional)]
    [InlineData(AuthorityKind.Exclusive)]
    [InlineData(AuthorityKind.Joint)]
    [Requirement("OSC-12")]
    [Requirement("OSC-16")]
    [Requirement("OSC-41")]
    [Requirement("OSC-53")]
    public void A_request_is_kept_whole_and_may_overlap_or_run_off_QMB_track(AuthorityKind kind)
    {
        _office.Grant(Z, 2, "MAIN 29>26");
        AuthorityRequest request = Request(Q, 1, "MAIN 26>33", kind);
        _office.Send(request).Accepted();
        Assert.Equal(request, Assert.Single(_office[Q].CadAuthorities).Request);
        _office.Holds(Q, "");
    }

    [Theory]
    [InlineData(M, "MAIN 1>9", ReasonCode.UnknownTrain)]
    [InlineData(Q, "MAIN 1>24", ReasonCode.UnknownLocation)]
    [InlineData(Q, "MAIN 11>10, SIDING 10>11", ReasonCode.Route)]
    [Requirement("OSC-16")]
    [Requirement("OSC-79")]
    public void A_request_needs_a_live_train_and_a_path(string train, string limits, ReasonCode code)
    {
        Subject subject = _office.Send(Request(train, 1, limits)).Rejected(EventId.CadMessageRefused, code).Subject;
        Assert.Equal((train, 1u), (subject.Train, subject.Authority));
    }

    [Fact]
    [Requirement("DR-24")]
    public void A_number_in_use_is_good_only_for_an_exact_repeat()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        Assert.Empty(_office.Send(Request(Q, 1, "MAIN 1>9")).Accepted().ChangedTrains);
        _office.Send(Request(Q, 1, "MAIN 1>8")).Rejected(EventId.CadMessageRefused, ReasonCode.Mismatch);
        _office.Send(new TrainTermination(Q)).Accepted();
        _office.Start(Q);
        _office.Send(Request(Q, 1, "MAIN 13>14")).Rejected(EventId.CadMessageRefused, ReasonCode.Mismatch);
    }

    [Fact]
    [Requirement("OSC-30")]
    [Requirement("OSC-13")]
    public void A_modification_replaces_its_request_and_archives_the_old_one()
    {
        AuthorityRequest modification = Request(Q, 1, "MAIN 1>5") with { Modification = true };
        _office.Send(modification).Rejected(EventId.CadMessageRefused, ReasonCode.NoRequest);
        _office.Grant(Q, 1, "MAIN 1>9");
        var old = (ArchivedCadAuthority)Assert.Single(_office.Send(modification).Accepted().Archived);
        Assert.Equal((Request(Q, 1, "MAIN 1>9"), ArchiveCause.Replaced), (old.Authority.Request, old.Cause));
        Assert.Equal(modification, Assert.Single(_office[Q].CadAuthorities).Request);
        _office.Holds(Q, "MAIN 1>9");
    }

    [Fact]
    [Requirement("DR-5")]
    public void A_number_that_CAD_uses_again_does_not_bring_old_children_back()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.VoidWhole(Q, 1, 1);
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Rejected(EventId.PtceaRefused, ReasonCode.Stale, ReasonCode.NoRequest);
        _office.Ask(Q, 1, "MAIN 1>9").Rejected(EventId.PtceaRefused, ReasonCode.Stale);
        Assert.Equal(1, _office[Q].CadAuthorities[0].LastChild);
        _office.Issue(Terms(Q, 1, 2, "MAIN 1>9") with { Reason = ReasonForSending.New }).Approved();
    }

    [Fact]
    [Requirement("DR-5")]
    public void A_request_that_comes_again_goes_on_from_its_highest_child()
    {
        _office.Grant(Q, 1, "MAIN 1>5");
        _office.Modify(Q, 1, 3, "MAIN 1>6").Approved();
        _office.Confirm(Q, 1, 3).Accepted();
        _office.VoidWhole(Q, 1, 3);
        _office.Send(Request(Q, 1, "MAIN 1>5")).Accepted();
        Assert.Equal(3, _office[Q].CadAuthorities[0].LastChild);
    }

    [Fact]
    [Requirement("DR-5")]
    public void The_children_of_one_request_use_up_no_number_of_another()
    {
        _office.Grant(Q, 1, "MAIN 1>5");
        _office.VoidWhole(Q, 1, 1);
        _office.Ask(Q, 2, "MAIN 1>5").Approved();
    }

    [Fact]
    [Requirement("DR-24")]
    public void A_void_after_a_modification_ends_the_request()
    {
        _office.Grant(Q, 1, "MAIN 1>5");
        _office.Send(Request(Q, 1, "MAIN 1>6") with { Modification = true }).Accepted();
        _office.VoidWhole(Q, 1, 1);
        Assert.Empty(_office[Q].CadAuthorities);
    }

    [Fact]
    [Requirement("OSC-79")]
    public void A_modified_PTCEA_that_is_not_on_the_track_is_refused_for_that_alone()
    {
        _office.Grant(Q, 1, "MAIN 1>5");
        _office.Send(Request(Q, 1, "MAIN 1>6") with { Modification = true }).Accepted();
        _office.Issue(Terms(Q, 1, 2, "MAIN 1>24")).Rejected(EventId.PtceaRefused, ReasonCode.UnknownLocation);
    }
}
