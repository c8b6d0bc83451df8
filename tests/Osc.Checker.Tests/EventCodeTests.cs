namespace Osc.Checker.Tests;

/// <summary>Events by the codes and fields that subscribers see.</summary>
[Requirement("OSC-99")]
public class EventCodeTests
{
    private readonly Office _office = Office.With(Q);

    [Fact]
    public void A_refused_void_with_the_crew_names_the_authority_and_the_crew_action()
    {
        EventReport report = Assert.Single(_office.Void(Q, 7, 2, CrewActionRequired.Acknowledge).Events);
        Assert.Equal(("OSC-EVNT-07", "01053", Q), (report.Id.Code(), report.Subject.MessageType, report.Subject.Train));
        Assert.Equal((7u, CrewActionRequired.Acknowledge), (report.Subject.Authority, report.Subject.CrewActionRequired));
    }

    [Fact]
    public void A_refused_rollup_PTCEA_of_a_non_QMB_train_names_the_authority_and_the_field()
    {
        _office.Start(Z, "6.3.22");
        _office.Grant(Z, 7, "MAIN 9>1");
        EventReport report = Assert.Single(_office.Modify(Z, 7, 2, "MAIN 6>1").Events);
        Assert.Equal(("OSC-EVNT-13", Z, 7u), (report.Id.Code(), report.Subject.Train, report.Subject.Authority));
        Assert.All(report.Reasons, reason => Assert.Equal("segments[0].from", reason.Field));
    }

    [Fact]
    public void A_refused_bulletin_names_the_train_and_the_bulletin()
    {
        BulletinTerms slow = BulletinTests.Slow;
        var message = new BulletinDataset(Q, [101, 202, 303], slow, _office.Convert(slow.Segments));
        EventReport report = Assert.Single(_office.ToTrain(message).Events);
        Assert.Equal(("OSC-EVNT-15", Q, 7001u), (report.Id.Code(), report.Subject.Train, report.Subject.Bulletin));
    }

    [Fact]
    public void The_safe_state_names_the_message_that_it_turned_away()
    {
        Memory.Write(_office[Q], "Length", Length.FromFeet(1));
        EventReport report = Assert.Single(_office.Checker.Decide(new TrainTermination(Q), _office.Now).Events);
        Assert.Equal(("OSC-EVNT-24", "cad train-termination"), (report.Id.Code(), report.Subject.MessageType));
    }
}
