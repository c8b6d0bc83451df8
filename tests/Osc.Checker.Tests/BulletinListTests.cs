namespace Osc.Checker.Tests;

/// <summary>The checker's list of CAD's bulletins, and of what each locomotive has said to them.</summary>
public class BulletinListTests
{
    private readonly Office _office = Office.With(Q);

    public BulletinListTests() => _office.Send(new CadBulletin(Slow)).Accepted();

    private static BulletinTerms Slow => BulletinTests.Slow;

    [Fact]
    [Requirement("OSC-67")]
    public void Bulletins_are_listed_and_reported_by_number_and_revised_in_the_order_that_they_came()
    {
        _office.Send(new CadBulletin(Slow with { Number = 7000, Segments = Over("MAIN 6>7") })).Accepted();
        Assert.Equal([(7000u, 2L), (7001u, 1L)], _office.Checker.Capture().Bulletins.Select(b => (b.Terms.Number, b.Revision)));
        _office.Ask(Q, 1, "MAIN 1>9").Says(
            "Q101 has not confirmed bulletin 7000 on Cedar MAIN, MP 6.0 to 7.0",
            "Q101 has not confirmed bulletin 7001 on Cedar MAIN, MP 3.0 to 4.0");
    }

    [Fact]
    [Requirement("OSC-76")]
    public void A_bulletin_that_expires_at_the_end_of_the_calendar_is_kept()
    {
        _office.Send(new CadBulletin(Slow with { Expires = DateTimeOffset.MaxValue })).Accepted();
        Assert.Empty(_office.Wait(1_000_000).Accepted().Archived);
    }

    [Fact]
    [Requirement("DR-27")]
    public void An_answer_within_the_second_of_the_bulletin_confirms_it()
    {
        _office.Deliver(Q, Slow).Approved();
        _office.Send(Confirmation(_office.Now)).Accepted();
        _office.Ask(Q, 1, "MAIN 1>9").Approved();
    }

    [Fact]
    [Requirement("DR-27")]
    public void A_repeated_answer_from_a_fast_clock_does_not_confirm_new_terms()
    {
        _office.Deliver(Q, Slow).Approved();
        EmpInput ahead = Confirmation(_office.Now.AddSeconds(20));
        _office.Send(ahead).Accepted();
        _office.Send(new CadBulletin(Slow with { Direction = 2 })).Accepted();
        _office.Deliver(Q, Slow with { Direction = 2 }).Approved();
        _office.Send(ahead).Accepted();
        _office.Ask(Q, 1, "MAIN 1>9").Rejected(EventId.PtceaRefused, ReasonCode.BulletinUnconfirmed);
    }

    [Fact]
    [Requirement("DR-17")]
    public void A_train_with_no_locomotive_has_a_bulletin_once_CAD_has_read_it_to_the_crew()
    {
        _office.Activate(Z);
        _office.Deliver(Z, Slow).Approved(Recipient.Cad);
        _office.Ask(Z, 2, "MAIN 1>9").Rejected(EventId.PtceaRefused, ReasonCode.BulletinUnconfirmed);
        _office.Send(new CadBulletinConfirmation(Z, 7001)).Accepted();
        _office.Issue(Terms(Z, 2, 1, "MAIN 1>9")).Approved(Recipient.Cad);
    }

    private EmpInput Confirmation(DateTimeOffset time) =>
        _office.Emp(LocoOf(Q), new BulletinConfirmation(7001, Ack.Acknowledged), time);
}
