namespace Osc.Checker.Tests;

[Requirement("OSC-66")]
public class CommunicationTests
{
    private readonly Office _office = Office.With(Q);

    [Fact]
    [Requirement("OSC-65")]
    public void Three_unanswered_messages_make_a_train_NENC_until_it_says_active_again()
    {
        EmpInput active = _office.Emp(LocoOf(Q), new LocomotiveSystemState(Q, OnboardState.Active));
        _office.Send(active).Accepted();
        SendUnanswered(3);
        Assert.Empty(_office.Wait(59).Notices);
        Assert.True(_office[Q].IsEnforcing);
        Assert.Contains("""{"type":"subscription","to":"bos","train":"Q101","loco":"XRR 1001","all":true,"messages":[]}""", Office.Json(_office.Wait(1).Accepted()));
        _office.Holds(Q, "MAIN 1>9");
        Assert.False(_office[Q].Onboard!.Communicating);
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Approved(Recipient.Cad);

        _office.Send(active).Accepted();
        Assert.Equal((true, false), (_office[Q].Onboard!.Communicating, _office[Q].IsEnforcing));
        Decision restored = _office.From(Q, new LocomotiveSystemState(Q, OnboardState.Active)).Accepted();
        Assert.Equal(new SubscriptionChange(Q, LocoOf(Q), CheckerSettings.NeededMessages), Assert.Single(restored.Notices));
        Assert.Contains("\"all\":false,\"messages\":[\"02003\",", Office.Json(restored));
        Assert.True(_office[Q].IsEnforcing);
        Assert.Empty(_office.From(Q, new LocomotiveSystemState(Q, OnboardState.Active)).Notices);
    }

    [Fact]
    [Requirement("OSC-3")]
    public void Silent_trains_are_listed_in_order_of_activation_until_they_say_active_or_end()
    {
        _office.Start(Z);
        _office.Ask(Z, 2, "MAIN 19>15").Approved();
        _office.Issue(Terms(Z, 2, 1, "MAIN 19>15")).Approved();
        _office.Issue(Terms(Z, 2, 1, "MAIN 19>15")).Approved();
        Assert.Empty(_office.Checker.SubscribedToAll());
        _office.Wait(60);
        Assert.Equal([_office[Z]], _office.Checker.SubscribedToAll());
        SendUnanswered(3);
        _office.Wait(60);
        Assert.Equal([_office[Q], _office[Z]], _office.Checker.SubscribedToAll());

        _office.SetState(Q, OnboardState.Active);
        Assert.Equal([_office[Z]], _office.Checker.SubscribedToAll());
        _office.Send(new TrainTermination(Z)).Accepted();
        Assert.Empty(_office.Checker.SubscribedToAll());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void Each_trains_wait_ends_at_its_own_time_whichever_was_activated_first(int secondsApart)
    {
        _office.Start(Z);
        _office.Send(Request(Q, 1, "MAIN 1>5")).Accepted();
        _office.Send(Request(Z, 2, "MAIN 19>15")).Accepted();
        DateTimeOffset first = _office.Now;
        void Issue(PtceaTerms terms, DateTimeOffset at) =>
            _office.Checker.Decide(_office.Emp(LocoOf(terms.Train), _office.Converted(terms), at), at).Approved();
        Issue(Terms(Z, 2, 1, "MAIN 19>15"), first);
        Issue(Terms(Q, 1, 1, "MAIN 1>5"), first.AddSeconds(secondsApart));

        _office.Checker.Decide(new Tick(), first.AddSeconds(60));

        Assert.Equal((1, secondsApart == 0 ? 1 : 0), (_office[Z].Onboard!.Unanswered, _office[Q].Onboard!.Unanswered));
    }

    [Fact]
    public void Two_unanswered_messages_are_not_enough()
    {
        SendUnanswered(2);
        _office.Wait(200).Accepted();
        Assert.True(_office[Q].IsEnforcing);
    }

    [Fact]
    public void An_answer_starts_the_count_again()
    {
        SendUnanswered(2);
        _office.Wait(100);
        _office.Confirm(Q, 1, 1).Accepted();
        _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Approved();
        _office.Wait(100);
        Assert.True(_office[Q].IsEnforcing);
    }

    [Fact]
    public void The_waits_that_are_kept_are_bounded()
    {
        SendUnanswered(5);
        Assert.Equal(3, _office[Q].Onboard!.AnswersDue.Count);
    }

    [Fact]
    public void No_answer_is_awaited_to_a_poll_or_to_what_went_to_CAD()
    {
        _office.ToTrain(new OfficeSegmentPoll(Q, DatasetCrc.OfSubdivisions([101, 202, 303]), [])).Approved();
        Assert.Empty(_office[Q].Onboard!.AnswersDue);
        _office.SetState(Q, OnboardState.CutOut);
        _office.Ask(Q, 1, "MAIN 1>9").Approved(Recipient.Cad);
        Assert.Empty(_office[Q].Onboard!.AnswersDue);
    }

    [Fact]
    public void A_silent_locomotive_is_not_heard_from_by_a_message_that_is_too_old_or_anothers()
    {
        SendUnanswered(3);
        _office.Wait(60).Accepted();
        Decision Other(Func<EmpHeader, EmpHeader> change) =>
            _office.Send(new SelectedTrainId(Q), header => change(header) with { Type = 2999 });
        Other(header => header with { Time = header.Time - 301 }).Rejected(EventId.LocomotiveMessageRefused, ReasonCode.Stale);
        foreach (string source in (string[])["xrr.l.xrr.7:itc", "xrr.w.123456:wiu"])
        {
            Other(header => header with { Source = EmpAddress.Parse(source) })
                .Rejected(EventId.UnreadableMessage, ReasonCode.Malformed);
        }

        Assert.False(_office[Q].Onboard!.Communicating);
    }

    private void SendUnanswered(int count)
    {
        _office.Ask(Q, 1, "MAIN 1>9").Approved();
        for (int i = 1; i < count; i++)
        {
            _office.Issue(Terms(Q, 1, 1, "MAIN 1>9")).Approved();
        }
    }
}
