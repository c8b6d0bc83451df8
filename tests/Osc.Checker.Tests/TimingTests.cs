namespace Osc.Checker.Tests;

public class TimingTests
{
    private readonly Office _office = Office.With(Q);

    [Theory]
    [InlineData(1)]
    [InlineData(299)]
    public void A_PTCEA_that_is_ahead_of_its_request_is_left_undecided_and_changes_nothing(int secondsLater)
    {
        DateTimeOffset now = _office.Now.AddSeconds(secondsLater);
        EmpInput early = _office.Emp(LocoOf(Q), _office.Converted(Terms(Q, 1, 1, "MAIN 1>9")));
        CheckerState before = _office.Checker.Capture();
        Assert.Null(_office.Checker.DecideUnlessEarly(early, now));
        Assert.Equal(before, _office.Checker.Capture());
        _office.Checker.DecideUnlessEarly(Request(Q, 1, "MAIN 1>9"), now)!.Accepted();
        _office.Checker.DecideUnlessEarly(early, now)!.Approved();
    }

    [Fact]
    public void What_no_later_message_could_cure_is_rejected_at_once() => _office.Checker
        .DecideUnlessEarly(_office.Emp(LocoOf(Q), _office.Converted(Terms(Q, 1, 1, "MAIN 1>24"))), _office.Now)!
        .Rejected(EventId.PtceaRefused, ReasonCode.NoRequest, ReasonCode.UnknownLocation);

    [Fact]
    public void The_kernels_time_never_runs_backwards()
    {
        EmpInput old = _office.Emp(LocoOf(Q), new DatasetListRequest(101));
        DateTimeOffset then = _office.Now;
        _office.Wait(400);
        _office.Checker.Decide(old, then).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
    }

    [Fact]
    public void Timers_fire_before_the_message_and_their_events_come_first()
    {
        _office.Start(Z);
        _office.Grant(Z, 2, "MAIN 9>5");
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
        Decision decision = _office.Checker.Decide(new TrainTermination(M), _office.Now.AddSeconds(30));
        Assert.Equal([(EventId.ViolationNotAnswered, 1L), (EventId.TerminationRefused, 2L)],
            decision.Events.Select(report => (report.Id, report.Number)));
    }

    [Fact]
    public void A_locomotive_may_be_ahead_of_its_trains_activation() =>
        Assert.Null(_office.Checker.DecideUnlessEarly(_office.Emp(LocoOf(Z), new SelectedTrainId(Z)), _office.Now));

    [Fact]
    public void An_early_PTCEA_waits_also_on_the_very_second_of_a_timer()
    {
        DateTimeOffset due = _office.Checker.Capture().Counters.ActiveTrainsDue!.Value;
        EmpInput early = _office.Emp(LocoOf(Q), _office.Converted(Terms(Q, 1, 1, "MAIN 1>9")));
        Assert.Null(_office.Checker.DecideUnlessEarly(early, due));
        Assert.IsType<ActiveTrainsWanted>(Assert.Single(_office.Checker.DecideUnlessEarly(new Tick(), due)!.Notices));
    }

    [Fact]
    public void A_request_may_be_ahead_of_its_trains_activation() =>
        Assert.Null(_office.Checker.DecideUnlessEarly(Request(Z, 1, "MAIN 1>9"), _office.Now));

    [Fact]
    [Requirement("OSC-21")]
    public void A_trains_later_timer_does_not_fire_with_the_question_to_CAD()
    {
        _office.Wait(280).Accepted();
        _office.Ask(Q, 1, "MAIN 1>9").Approved();
        Assert.IsType<ActiveTrainsWanted>(Assert.Single(_office.Wait(30).Notices));
        Assert.Equal(0, _office[Q].Onboard!.Unanswered);
    }
}
