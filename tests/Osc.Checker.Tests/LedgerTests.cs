namespace Osc.Checker.Tests;

/// <summary>What has ended is gone from every list, and takes nothing else with it.</summary>
[Requirement("OSC-24")]
public class LedgerTests
{
    private readonly Office _office = Office.With(Q, Z);

    [Fact]
    public void A_train_that_has_gone_leaves_its_ID_its_number_and_its_track_to_others()
    {
        _office.Grant(Q, 1, "MAIN 1>5");
        _office.VoidWhole(Q, 1, 1);
        _office.Send(new TrainTermination(Q)).Accepted();
        _office.Confirm(Z, 1, 1).Rejected(EventId.ConfirmationRefused, ReasonCode.NotActive);
        _office.Grant(Z, 1, "MAIN 1>5");
        _office.Start(Q);
        _office.Grant(Q, 1, "MAIN 29>26");
    }

    [Fact]
    [Requirement("DR-2")]
    public void Of_two_trains_with_one_authority_number_the_one_that_keeps_it_is_still_known()
    {
        _office.Grant(Q, 1, "MAIN 1>5");
        _office.Grant(Z, 1, "MAIN 29>26");
        _office.VoidWhole(Q, 1, 1);
        _office.Start(M);
        _office.Confirm(M, 1, 1).Rejected(EventId.ConfirmationRefused, ReasonCode.NotActive, ReasonCode.WrongLocomotive);
    }

    [Fact]
    [Requirement("OSC-76")]
    public void Trains_and_bulletins_that_come_and_go_leave_no_entry_behind()
    {
        int EntriesAfterDay(uint day)
        {
            string train = $"N{day}";
            _office.Activate(train);
            _office.Ask(train, day, "MAIN 1>5").Approved(Recipient.Cad);
            _office.CadVoid(train, day).Accepted();
            _office.Send(new CadAuthorityConfirmation(train, new(day, 1), Void: true)).Accepted();
            _office.Send(new TrainTermination(train)).Accepted();
            _office.Send(new CadBulletin(BulletinTests.Slow with { Number = day, Expires = null })).Accepted();
            _office.Send(new CadBulletinCancellation(day)).Accepted();
            Assert.Single(_office.Wait(86_400).Archived);
            return Memory.CountEntries(_office.Checker);
        }

        int first = EntriesAfterDay(1);
        Assert.NotEqual(0, first);
        Assert.Equal(first, EntriesAfterDay(2));
    }
}
