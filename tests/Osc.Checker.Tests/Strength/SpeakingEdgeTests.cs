namespace Osc.Checker.Tests;

/// <summary>The edges of who may free what, where a rule that was slightly wrong would pass the other tests.</summary>
public class SpeakingEdgeTests
{
    private readonly Office _office = Office.With(Q);

    [Fact]
    [Requirement("DR-2")]
    public void CAD_speaking_for_one_authority_does_not_let_it_confirm_another()
    {
        _office.Grant(Q, 1, "MAIN 1>5");
        _office.Board(Q, Loco(7));
        _office.Ask(Q, 2, "MAIN 5>9").Approved();
        _office.Modify(Q, 2, 2, "MAIN 5>8").Approved();
        _office.Send(new CadAuthorityConfirmation(Q, new(2, 2), false))
            .Rejected(EventId.CadMessageRefused, ReasonCode.WrongLocomotive);
    }

    [Fact]
    [Requirement("DR-26")]
    public void A_repeated_refusal_does_not_end_a_later_void()
    {
        _office.Grant(Q, 1, "MAIN 1>5");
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
        _office.Grant(Q, 1, "MAIN 1>5");
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1, CrewActionRequired.Acknowledge).Approved();
        DateTimeOffset ahead = _office.Now.AddSeconds(20);
        _office.Send(_office.Emp(LocoOf(Q), new CrewAcknowledgement(new(1, 1), CrewAction.Reject), ahead, 91)).Accepted();
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1, CrewActionRequired.Acknowledge).Approved();
        _office.Send(_office.Emp(LocoOf(Q), new CrewAcknowledgement(new(1, 1), CrewAction.Accept), ahead, 90))
            .Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
    }

    [Theory]
    [InlineData("202 MAIN 104", "202 MAIN 104.98", 1)]
    [InlineData("202 MAIN 104", "202 MAIN 104.975", 0)]
    [Requirement("OSC-9")]
    public void A_terminated_train_off_QMB_track_stays_protected_where_it_fouls_some(string rear, string head, int left)
    {
        var office = new Office(track: TrackDatabase.Of(Office.AcceptanceTrack.Subdivisions.Select(
            data => data.Number == 202 ? data with { Blocks = [data.Blocks[0] with { Qmb = false }] } : data)));
        office.Start(Q);
        office.Report(Q, rear, head).Accepted();
        office.Send(new TrainTermination(Q)).Accepted();
        Assert.Equal(left, office.Checker.Capture().Trains.Count);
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
    [Requirement("DR-20")]
    public void A_clearance_that_is_older_than_the_newest_is_stale()
    {
        var cleared = new ViolationCleared(ViolationClearedReason.HasAuthority);
        EmpInput older = _office.Emp(LocoOf(Q), cleared);
        _office.From(Q, cleared).Accepted();
        _office.Send(older).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
    }

    [Fact]
    [Requirement("DR-34")]
    public void An_undelivered_poll_is_never_sent_later()
    {
        uint list = System.IO.Hashing.Crc32.HashToUInt32("101,202,303"u8);
        uint dataset = DatasetCrc.Of(new Dataset(101, 1, TrackCrc.Of(Office.AcceptanceTrack.FindSubdivision(101)!), [], []));
        Release poll = _office.ToTrain(new OfficeSegmentPoll(Q, list, [new(101, dataset)])).Approved().Release!;
        Assert.False(_office.Checker.IsCurrent(poll));
    }
}
