namespace Osc.Checker.Tests;

public class BulletinTests
{
    private const EventId Refused = EventId.BulletinRefused;

    private static readonly DateTimeOffset Day = new(2026, 3, 2, 0, 0, 0, TimeSpan.Zero);

    private readonly Office _office = Office.With(Q, Z);

    internal static BulletinTerms Slow { get; } = new(
        7001, BulletinType.SpeedRestriction, Over("MAIN 3>4, SIDING 10.5>11"), 1, Day, Day.AddDays(1),
        [new(25, TrainType.Freight), new(40, TrainType.Passenger)], "", 0);

    private static BulletinTerms WorkZone => Slow with { Type = BulletinType.WorkZone, Restrictions = [] };

    private static BulletinTerms Crossing =>
        WorkZone with { Type = BulletinType.GradeCrossing, Segments = [], DotId = "123456A" };

    private static BulletinTerms Alert => WorkZone with { Type = BulletinType.CriticalAlert, TimeToComplySeconds = 90 };

    [Fact]
    [Requirement("OSC-68", "segments")]
    [Requirement("OSC-68", "times")]
    [Requirement("OSC-68", "speed-restriction")]
    [Requirement("OSC-68", "grade-crossing")]
    [Requirement("OSC-68", "critical-alert")]
    [Requirement("OSC-68", "direction")]
    [Requirement("OSC-70")]
    public void Each_field_must_be_as_CAD_gave_it()
    {
        (BulletinTerms Cad, BulletinTerms Bos, string Field)[] faults =
        [
            (Slow, Slow with { Segments = Over("MAIN 3>4") }, "segments"),
            (Slow, Slow with { Segments = Over("MAIN 3>3.9999, SIDING 10.5>11") }, "segments"),
            (Slow, Slow with { Effective = Day.AddSeconds(1) }, "effective"),
            (Slow, Slow with { Expires = Day.AddHours(9) }, "expires"),
            (Slow, Slow with { Restrictions = [new(52, TrainType.Freight), new(40, TrainType.Passenger)] }, "restrictions"),
            (Slow, Slow with { Restrictions = [new(25, TrainType.Passenger), new(40, TrainType.Freight)] }, "restrictions"),
            (Slow, Slow with { Restrictions = [new(25, TrainType.Freight)] }, "restrictions"),
            (Slow, Slow with { Direction = 2 }, "direction"),
            (WorkZone, WorkZone with { Type = BulletinType.CriticalAlert }, "bulletinType"),
            (Crossing, Crossing with { DotId = "123456B" }, "dotId"),
            (Alert, Alert with { TimeToComplySeconds = 900 }, "timeToComplySeconds"),
        ];
        foreach ((BulletinTerms cad, BulletinTerms bos, string field) in faults)
        {
            _office.Send(new CadBulletin(cad)).Accepted();
            Decision decision = Deliver(bos).Rejected(Refused, ReasonCode.Mismatch);
            Assert.Equal((field, 7001u), (decision.Only().Field, decision.Events[0].Subject.Bulletin));
            Deliver(cad).Approved();
        }
    }

    [Fact]
    [Requirement("OSC-68", "speed-restriction")]
    [Requirement("OSC-68", "work-zone")]
    [Requirement("OSC-68", "grade-crossing")]
    [Requirement("OSC-68", "direction")]
    public void A_bulletin_that_breaks_the_form_of_its_type_is_refused_even_where_CAD_gave_it_so()
    {
        BulletinTerms[] faults = [Slow with { Restrictions = [] }, WorkZone with { Segments = [] },
            Crossing with { Segments = Slow.Segments }, WorkZone with { Direction = 2 }];
        foreach (BulletinTerms terms in faults)
        {
            _office.Send(new CadBulletin(terms)).Accepted();
            Deliver(terms).Rejected(Refused, ReasonCode.Mismatch).Only();
        }

        _office.Send(new CadBulletin(Slow with { Direction = 2 })).Accepted();
        Deliver(Slow with { Direction = 2 }).Approved();
    }

    [Fact]
    [Requirement("OSC-67")]
    [Requirement("OSC-68", "issued")]
    [Requirement("OSC-68", "locomotive")]
    [Requirement("OSC-68", "subdivisions")]
    [Requirement("OSC-68", "conversion")]
    public void It_needs_CADs_bulletin_the_trains_locomotive_and_list_and_the_right_conversion()
    {
        var good = new BulletinDataset(Q, [303, 202, 101], Slow, _office.Convert(Slow.Segments));
        _office.ToTrain(good).Rejected(Refused, ReasonCode.NoRequest);
        _office.Send(new CadBulletin(Slow with { Segments = Over("MAIN 3>24") }))
            .Rejected(EventId.CadMessageRefused, ReasonCode.UnknownLocation);
        Assert.Equal(Slow, Assert.Single(_office.Send(new CadBulletin(Slow)).Accepted().ChangedBulletins).Terms);
        _office.Send(_office.Emp(LocoOf(Z), good)).Rejected(Refused, ReasonCode.WrongLocomotive);
        _office.ToTrain(new BulletinDataset(M, good.Subdivisions, Slow, good.Conversions))
            .Rejected(Refused, ReasonCode.UnknownTrain);
        _office.ToTrain(good with { Subdivisions = [101] }).Rejected(Refused, ReasonCode.Mismatch);
        _office.ToTrain(good with { Conversions = _office.Convert(Over("MAIN 3>4, MAIN 10.5>11")) })
            .Rejected(Refused, ReasonCode.Conversion);
        Deliver(Slow with { Segments = Over("MAIN 3>24") }).Rejected(Refused, ReasonCode.Mismatch, ReasonCode.UnknownLocation);
        _office.ToTrain(good).Approved();
    }

    [Fact]
    [Requirement("OSC-17", "bulletins")]
    [Requirement("OSC-69")]
    [Requirement("OSC-71")]
    [Requirement("DR-17")]
    public void It_blocks_an_authority_until_the_locomotive_has_acknowledged_an_approved_01041()
    {
        _office.Send(new CadBulletin(Slow with { Effective = Day.AddHours(20) })).Accepted();
        Assert.Equal(Over("MAIN 3>4"),
            _office.Ask(Q, 1, "MAIN 1>9").Rejected(EventId.PtceaRefused, ReasonCode.BulletinUnconfirmed).Only().Track);
        Answer(1).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.NoRequest);
        _office.From(M, new BulletinConfirmation(7001, Ack.Acknowledged))
            .Rejected(EventId.LocomotiveMessageRefused, ReasonCode.UnknownTrain);
        _office.From(M, new BulletinCrewAcknowledgement(7001, Ack.Acknowledged))
            .Rejected(EventId.LocomotiveMessageRefused, ReasonCode.UnknownTrain);
        Deliver(Slow with { Effective = Day.AddHours(20) }).Approved();
        _office.From(Q, new BulletinCrewAcknowledgement(7001, Ack.Acknowledged)).Accepted();
        Blocked();
        Answer(7).Accepted();
        Blocked();
        Answer(1).Accepted();
        Deliver(Slow with { Effective = Day.AddHours(20) }).Approved();
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Approved();
    }

    [Fact]
    [Requirement("OSC-42", "bulletins")]
    [Requirement("DR-17")]
    public void It_blocks_any_kind_of_authority_that_shares_its_track_and_none_that_only_touches()
    {
        _office.Send(new CadBulletin(Slow)).Accepted();
        _office.Ask(Q, 1, "MAIN 1>3.0001", AuthorityKind.Exclusive)
            .Rejected(EventId.ExclusivePtceaRefused, ReasonCode.BulletinUnconfirmed);
        _office.Ask(Q, 2, "MAIN 4>14").Approved();
    }

    [Fact]
    [Requirement("DR-27")]
    public void New_terms_undo_a_confirmation_and_an_old_answer_does_not_confirm_them()
    {
        BulletinTerms slower = Slow with { Restrictions = [new(10, TrainType.Freight)] };
        Confirmed();
        EmpInput late = _office.Emp(LocoOf(Q), new BulletinConfirmation(7001, Ack.Acknowledged));
        Assert.Empty(_office.Send(new CadBulletin(Slow)).Accepted().ChangedBulletins);
        _office.Send(new CadBulletin(slower)).Accepted();
        Answer(1).Accepted();
        Blocked();
        Deliver(slower).Approved();
        _office.Send(late).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
        Blocked();
        Answer(1).Accepted();
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Approved();
    }

    [Fact]
    [Requirement("DR-27")]
    public void A_first_answer_that_is_older_than_the_new_terms_is_stale()
    {
        _office.Send(new CadBulletin(Slow)).Accepted();
        Deliver(Slow).Approved();
        _office.Send(new CadBulletin(WorkZone)).Accepted();
        EmpInput late = _office.Emp(LocoOf(Q), new BulletinConfirmation(7001, Ack.Acknowledged));
        _office.Wait(5);
        Deliver(WorkZone).Approved();
        _office.Send(late).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
    }

    [Fact]
    [Requirement("DR-27")]
    [Requirement("DR-22")]
    public void A_refusal_or_a_new_locomotive_undoes_a_confirmation()
    {
        Confirmed();
        EmpInput refusal = _office.Emp(LocoOf(Q), new BulletinConfirmation(7001, new Ack(7)));
        _office.Send(refusal).Accepted();
        _office.Send(refusal).Accepted();
        Blocked();
        Answer(1).Accepted();
        _office.Send(refusal).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
        _office.Board(Q, Loco(7));
        Blocked();
    }

    [Fact]
    [Requirement("DR-17")]
    [Requirement("DR-27")]
    public void CADs_confirmation_counts_only_while_the_train_is_NENC()
    {
        _office.Send(new CadBulletin(Slow)).Accepted();
        _office.Send(new CadBulletinConfirmation(Q, 7001)).Rejected(EventId.CadMessageRefused, ReasonCode.WrongLocomotive);
        _office.Send(new CadBulletinConfirmation(M, 7002))
            .Rejected(EventId.CadMessageRefused, ReasonCode.UnknownTrain, ReasonCode.NoRequest);
        _office.From(Q, new LocomotiveSystemState(Q, OnboardState.CutOut)).Accepted();
        Deliver(Slow).Approved(Recipient.Cad);
        Answer(1).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.NoRequest);
        Blocked();
        _office.Send(new CadBulletinConfirmation(Q, 7001)).Accepted();
        _office.Ask(Q, 2, "MAIN 1>9").Approved(Recipient.Cad);
        _office.From(Q, new LocomotiveSystemState(Q, OnboardState.Active)).Accepted();
        Blocked();
        _office.Issue(Terms(Q, 2, 1, "MAIN 1>9")).Rejected(EventId.PtceaRefused, ReasonCode.BulletinUnconfirmed);
    }

    [Fact]
    [Requirement("OSC-72")]
    [Requirement("OSC-73", "cancelled")]
    [Requirement("OSC-73", "reference")]
    [Requirement("OSC-73", "locomotive")]
    [Requirement("OSC-74")]
    [Requirement("OSC-75")]
    public void A_cancellation_needs_CADs_and_then_the_bulletin_blocks_nothing_and_is_sent_no_more()
    {
        const EventId NotCancelled = EventId.BulletinCancellationRefused;
        _office.Send(new CadBulletinCancellation(7001)).Rejected(EventId.CadMessageRefused, ReasonCode.NoRequest);
        _office.Send(new CadBulletin(Slow)).Accepted();
        Assert.Contains("\"bulletin\":7001",
            Office.Json(_office.ToTrain(new BulletinCancellation(Q, 7001)).Rejected(NotCancelled, ReasonCode.NoRequest)));
        _office.Send(new CadBulletinCancellation(7001)).Accepted();
        Assert.Empty(_office.Send(new CadBulletinCancellation(7001)).Accepted().ChangedBulletins);
        _office.ToTrain(new BulletinCancellation(Q, 7002)).Rejected(NotCancelled, ReasonCode.NoRequest);
        _office.ToTrain(new BulletinCancellation(M, 7001)).Rejected(NotCancelled, ReasonCode.UnknownTrain);
        _office.Send(_office.Emp(LocoOf(Z), new BulletinCancellation(Q, 7001)))
            .Rejected(NotCancelled, ReasonCode.WrongLocomotive);
        _office.ToTrain(new BulletinCancellation(Q, 7001)).Approved();
        _office.From(Q, new BulletinCancellationConfirmation(7001, Ack.Acknowledged)).Accepted();
        Deliver(Slow).Rejected(Refused, ReasonCode.NoRequest);
        _office.Ask(Q, 2, "MAIN 1>9").Approved();
        _office.Send(new CadBulletin(Slow)).Accepted();
        Blocked();
    }

    [Fact]
    [Requirement("DR-17")]
    public void It_blocks_until_the_second_that_it_expires()
    {
        _office.Send(new CadBulletin(Slow with { Expires = _office.Now.AddSeconds(4) })).Accepted();
        Blocked();
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Approved();
    }

    [Fact]
    [Requirement("OSC-76")]
    public void Cancelled_and_expired_bulletins_are_archived_after_TBC_6_and_their_receipts_dropped()
    {
        Confirmed();
        _office.Send(new CadBulletin(Slow with { Number = 7002, Expires = _office.Now.AddSeconds(13) })).Accepted();
        _office.Send(new CadBulletin(Slow with { Number = 7003, Expires = null })).Accepted();
        _office.Send(new CadBulletinCancellation(7001)).Accepted();
        Assert.Empty(_office.Wait(86_399).Archived);
        Assert.Equal(ArchiveCause.Cancelled, Assert.Single(_office.Wait(1).Archived).Cause);
        Assert.Equal(ArchiveCause.Expired, Assert.Single(_office.Wait(10).Archived).Cause);
        Deliver(Assert.Single(_office.Checker.Capture().Bulletins).Terms).Approved();
        Assert.Equal(7003u, Assert.Single(_office[Q].Onboard!.Bulletins).Bulletin);
    }

    private Decision Deliver(BulletinTerms terms) => _office.Deliver(Q, terms);

    private Decision Answer(byte ack) => _office.From(Q, new BulletinConfirmation(7001, new Ack(ack)));

    private void Blocked() => _office.Ask(Q, 1, "MAIN 1>9").Rejected(EventId.PtceaRefused, ReasonCode.BulletinUnconfirmed);

    private void Confirmed()
    {
        _office.Send(new CadBulletin(Slow)).Accepted();
        Deliver(Slow).Approved();
        Answer(1).Accepted();
    }
}
