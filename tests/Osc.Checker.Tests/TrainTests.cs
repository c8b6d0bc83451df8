namespace Osc.Checker.Tests;

public class TrainTests
{
    [Fact]
    [Requirement("OSC-4")]
    public void An_activated_train_is_NENC_and_has_a_record_only_if_it_will_use_QMB_track()
    {
        var office = new Office();
        office.Send(new TrainActivation(Q, [303, 101, 101], Length.FromFeet(6000))).Accepted();
        office.Send(new TrainActivation(Z, [999], Length.FromFeet(6000))).Accepted();
        Train train = Assert.Single(office.Checker.Capture().Trains);
        Assert.Equal((Q, false, Length.FromFeet(6000)), (train.Id, train.IsEnforcing, train.Length));
        Assert.Equal([101, 303], train.Subdivisions);
        office.Send(new TrainActivation(M, [101], Length.Zero)).Rejected(EventId.CadMessageRefused, ReasonCode.Malformed);
    }

    [Fact]
    [Requirement("DR-23")]
    public void A_repeated_activation_updates_the_train_and_keeps_its_locomotive_and_track()
    {
        var office = Office.With(Q);
        office.Grant(Q, 1, "MAIN 1>9");
        office.Send(new TrainActivation(Q, [101], Length.FromFeet(900))).Accepted();
        Assert.Equal((true, Length.FromFeet(900), 1), (office[Q].IsEnforcing, office[Q].Length, office[Q].Subdivisions.Count));
        office.Holds(Q, "MAIN 1>9");
        office.Send(new TrainActivation("q101", [101], Length.FromFeet(900)))
            .Rejected(EventId.CadMessageRefused, ReasonCode.Mismatch);
    }

    [Theory]
    [InlineData("QMB-VRTL-2", true, Capability.QmbWithVrtl)]
    [InlineData("QMB-2", true, Capability.Qmb)]
    [InlineData("6.3.22", true, Capability.NonQmb)]
    [InlineData("qmb-2", true, Capability.NonQmb)]
    [InlineData("QMB-VRTL-2", false, Capability.Unknown)]
    [Requirement("OSC-5")]
    [Requirement("OSC-6")]
    public void The_departure_test_sets_what_the_software_can_do(string software, bool passed, Capability expected)
    {
        var office = Office.With(Q);
        office.From(Q, new DepartureTestReport(Q, passed, software)).Accepted();
        Assert.Equal((software, expected), (office[Q].Onboard!.Software, office[Q].Onboard!.Capability));
    }

    [Fact]
    [Requirement("OSC-6")]
    public void A_pattern_with_no_star_matches_that_version_alone()
    {
        var office = new Office(new CheckerSettings { Software = [new("7.1", Capability.Qmb)] });
        office.Start(Q, "7.1");
        office.Start(Z, "7.10");
        Assert.Equal((true, false), (office[Q].IsQmb, office[Z].IsQmb));
    }

    [Fact]
    [Requirement("OSC-5")]
    [Requirement("OSC-7")]
    [Requirement("OSC-8")]
    [Requirement("OSC-9")]
    public void Messages_for_an_unknown_train_raise_events_01_to_04()
    {
        var office = new Office();
        Decision[] decisions =
        [
            office.From(Q, new DepartureTestReport(Q, true, "QMB-1"))
                .Rejected(EventId.DepartureTestRefused, ReasonCode.UnknownTrain),
            office.From(Q, new SelectedTrainId(Q)).Rejected(EventId.TrainSelectionRefused, ReasonCode.UnknownTrain),
            office.From(Q, new LocomotiveSystemState(Q, OnboardState.Active))
                .Rejected(EventId.SystemStateRefused, ReasonCode.UnknownTrain),
            office.Send(new TrainTermination(Q)).Rejected(EventId.TerminationRefused, ReasonCode.UnknownTrain),
        ];
        Assert.Equal([1, 2, 3, 4], decisions.Select(decision => decision.Events[0].Number));
        Assert.Equal(
            ["02011", "02003", "02010", "cad train-termination"], decisions.Select(decision => decision.Subject.MessageType));
        Assert.All(decisions, decision => Assert.Equal(Q, decision.Events[0].Subject.Train));
    }

    [Fact]
    [Requirement("DR-22")]
    [Requirement("DR-18")]
    public void Another_locomotive_cannot_set_a_trains_state_or_software()
    {
        var office = Office.With(Q);
        office.From(Z, new LocomotiveSystemState(Q, OnboardState.CutOut))
            .Rejected(EventId.SystemStateRefused, ReasonCode.WrongLocomotive);
        office.From(Z, new DepartureTestReport(Q, true, "6")).Rejected(EventId.DepartureTestRefused, ReasonCode.WrongLocomotive);
    }

    [Theory]
    [InlineData(OnboardState.Active, Recipient.Bos)]
    [InlineData(OnboardState.Restricted, Recipient.Cad)]
    [InlineData(OnboardState.CutOut, Recipient.Cad)]
    [InlineData(OnboardState.Disengaged, Recipient.Cad)]
    [InlineData(OnboardState.Failed, Recipient.Cad)]
    [InlineData(OnboardState.Initializing, Recipient.Cad)]
    [Requirement("OSC-8")]
    [Requirement("OSC-64")]
    [Requirement("DR-18")]
    public void Only_an_active_locomotive_is_sent_its_authorities(OnboardState state, Recipient expected)
    {
        var office = Office.With(Q);
        office.From(Q, new LocomotiveSystemState(Q, state)).Accepted();
        office.Ask(Q, 1, "MAIN 1>9").Approved(expected);
    }

    [Fact]
    [Requirement("OSC-7")]
    [Requirement("DR-22")]
    public void A_locomotive_that_selects_another_train_leaves_the_first_and_starts_afresh()
    {
        var office = Office.With(Q, Z);
        office.Grant(Q, 1, "MAIN 1>9");
        office.Grant(Z, 2, "MAIN 29>25");
        office.RollUp(Q, 1, 1, "MAIN 2", vrtl: true).Accepted();
        office.RollUp(Z, 2, 1, "MAIN 28", vrtl: true).Accepted();
        Assert.Equal(2, office.From(Q, new SelectedTrainId(Z)).Accepted().ChangedTrains.Count);
        Assert.Equal((null, false), (office[Q].Locomotive, office[Q].LastRollupHadVrtl));
        Assert.Equal((LocoOf(Q), false, false, false),
            (office[Z].Locomotive, office[Z].IsEnforcing, office[Z].IsQmb, office[Z].LastRollupHadVrtl));
        Assert.Null(office.Checker.FindTrain(LocoOf(Z)));
        office.Holds(Q, "MAIN 2>9");
    }

    [Fact]
    [Requirement("DR-20")]
    public void A_late_selection_undoes_neither_a_newer_locomotive_nor_a_newer_train()
    {
        var office = new Office();
        office.Activate(Q);
        office.Activate(Z);
        EmpInput otherLocomotive = office.Emp(Loco(7), new SelectedTrainId(Q));
        EmpInput otherTrain = office.Emp(LocoOf(Q), new SelectedTrainId(Z));
        EmpInput same = office.Emp(LocoOf(Q), new SelectedTrainId(Q));
        office.Wait(5);
        office.Board(Q, LocoOf(Q));
        foreach (EmpInput late in new[] { otherLocomotive, otherTrain, same })
        {
            office.Send(late).Rejected(EventId.TrainSelectionRefused, ReasonCode.Stale);
        }
    }

    [Fact]
    [Requirement("DR-20")]
    public void An_old_state_or_departure_test_does_not_overwrite_a_newer_one()
    {
        var office = Office.With(Q);
        EmpInput oldState = office.Emp(LocoOf(Q), new LocomotiveSystemState(Q, OnboardState.Active));
        EmpInput newState = office.Emp(LocoOf(Q), new LocomotiveSystemState(Q, OnboardState.Failed));
        EmpInput oldTest = office.Emp(LocoOf(Q), new DepartureTestReport(Q, true, "QMB-VRTL-1"));
        office.Send(newState).Accepted();
        office.From(Q, new DepartureTestReport(Q, true, "6")).Accepted();
        office.Send(oldState).Rejected(EventId.SystemStateRefused, ReasonCode.Stale);
        office.Send(oldTest).Rejected(EventId.DepartureTestRefused, ReasonCode.Stale);
        Assert.Empty(office.Send(newState).Accepted().ChangedTrains);
    }

    [Fact]
    [Requirement("DR-20")]
    public void A_message_number_that_comes_again_with_other_content_is_refused()
    {
        var office = Office.With(Q);
        DateTimeOffset time = office.Now.AddSeconds(1);
        office.Send(office.Emp(LocoOf(Q), new LocomotiveSystemState(Q, OnboardState.Failed), time, 70)).Accepted();
        office.Send(office.Emp(LocoOf(Q), new LocomotiveSystemState(Q, OnboardState.Active), time, 70))
            .Rejected(EventId.SystemStateRefused, ReasonCode.Mismatch);
    }

    [Fact]
    [Requirement("OSC-9")]
    [Requirement("DR-1")]
    [Requirement("DR-4")]
    public void Termination_frees_nothing_and_the_same_ID_is_then_another_train()
    {
        var office = Office.With(Q);
        office.Grant(Q, 1, "MAIN 1>9");
        office.Send(Request(Q, 2, "MAIN 9>14")).Accepted();
        var dropped = (ArchivedCadAuthority)Assert.Single(office.Send(new TrainTermination(Q)).Accepted().Archived);
        Assert.Equal((2u, ArchiveCause.Terminated), (dropped.Authority.Number, dropped.Cause));
        office.RollUp(Q, 1, 1, "MAIN 5")
            .Rejected(EventId.RollupRefused, ReasonCode.UnknownTrain, ReasonCode.WrongLocomotive, ReasonCode.NotActive);
        office.Send(new TrainTermination(Q)).Rejected(EventId.TerminationRefused, ReasonCode.UnknownTrain);
        office.Start(Q);
        office.Ask(Q, 3, "MAIN 9>1").Rejected(EventId.PtceaRefused, ReasonCode.Overlap);
    }

    [Theory]
    [InlineData("MAIN 31", "MAIN 32", 0)]
    [InlineData("MAIN 29.5", "MAIN 30.5", 1)]
    [Requirement("OSC-9")]
    public void A_terminated_train_stays_on_the_list_only_while_it_stands_on_QMB_track(string rear, string head, int left)
    {
        var office = Office.With(Q);
        office.Report(Q, rear, head).Accepted();
        office.Send(new TrainTermination(Q)).Accepted();
        Assert.Equal(left, office.Checker.Capture().Trains.Count);
    }

    [Fact]
    [Requirement("OSC-21")]
    public void CAD_is_asked_for_its_active_trains_every_TBC_1()
    {
        var office = new Office(
            new CheckerSettings { ActiveTrainsInterval = TimeSpan.FromMinutes(2), EntryLookAhead = TimeSpan.FromMinutes(7) });
        Assert.Empty(office.Wait(1).Notices);
        Assert.Empty(office.Wait(119).Notices);
        Decision due = office.Wait(1).Accepted();
        Assert.Contains("""
            "notices":[{"type":"active-trains-request","to":"cad","lookAheadMinutes":7}]
            """, Office.Json(due));
        Assert.Single(office.Wait(100_000).Notices);
    }

    [Fact]
    [Requirement("OSC-22")]
    public void A_train_on_CADs_list_with_no_PTCEA_is_asked_for_again()
    {
        var office = Office.With(Q, Z);
        office.Grant(Q, 1, "MAIN 1>9");
        Decision decision = office.Send(new ActiveTrains([Q, Z, M, Z])).Accepted();
        Assert.Equal<Notice>(
            [new ActivationWanted(Z), new AuthorityWanted(Z), new ActivationWanted(M), new AuthorityWanted(M)], decision.Notices);
        Assert.Contains("""{"type":"train-activation-request","to":"cad","train":"Z202"},{"type":"authority-request","to":"cad","train":"Z202"}""", Office.Json(decision));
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
}
