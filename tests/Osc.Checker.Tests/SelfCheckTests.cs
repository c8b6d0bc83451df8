using System.Collections;

namespace Osc.Checker.Tests;

/// <summary>Each self-check, proved by the failure that it is for. Q101 holds MP 1 to 9.</summary>
[Requirement("OSC-107", "safe-state")]
public class SelfCheckTests
{
    private readonly Office _office = new(track: Office.LoadTrack()) { ComparesWithRestored = false };

    public SelfCheckTests()
    {
        _office.Start(Q);
        _office.Start(Z);
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.Send(Request(Z, 2, "MAIN 14>6")).Accepted();
    }

    private ConflictFinder Finder => Memory.Read<ConflictFinder>(_office.Checker, "_ledger", "Conflicts");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Requirement("OSC-107", "channels")]
    public void A_conflict_that_either_channel_misses_latches(bool inBlocks)
    {
        if (inBlocks)
        {
            Memory.Read<BlockChannel>(Finder, "_blocks").Remove(1, Finder.Get(1).Extent);
        }
        else
        {
            Memory.Read<MilepostChannel>(Finder, "_mileposts").Remove(1);
        }

        Latches(_office.Issue(Terms(Z, 2, 1, "MAIN 14>6")), "the two conflict channels disagree");
    }

    [Fact]
    [Requirement("OSC-107", "sweep")]
    public void A_claim_that_both_channels_have_lost_is_found_by_the_sweep()
    {
        Finder.Remove(1);
        _office.Wait(40).Accepted();
        Latches(_office.Wait(20), "lost a train's claim");
    }

    [Fact]
    [Requirement("OSC-107", "sweep")]
    public void Two_trains_that_hold_conflicting_track_are_found_at_start_up()
    {
        CheckerState state = _office.Checker.Capture();
        Train twin = state.Trains[0] with { Serial = 9, Id = M, Onboard = null };
        _office.Checker =
            new SafetyChecker(_office.Checker.Track, Profile.Reference, new(), state with { Trains = state.Trains.Add(twin) });
        Latches(_office.Wait(1), "Q101's authority 1-1 conflicts with M303's authority 1-1");
    }

    [Fact]
    [Requirement("OSC-107", "sweep")]
    public void The_sweep_reaches_every_train_a_few_at_a_time_and_asks_for_ticks_meanwhile()
    {
        Array.ForEach([.. Enumerable.Range(0, 30)], i => _office.Activate($"N{i}"));
        Memory.Write(_office["N29"], "Length", Length.FromFeet(1));
        _office.Wait(60).Accepted();
        Assert.Equal(_office.Now.AddSeconds(1), _office.Checker.NextTimer);
        Latches(_office.Wait(1), "the CRC of a train's authorities");
    }

    [Fact]
    [Requirement("OSC-107", "track-crc")]
    public void Damaged_track_data_is_noticed_as_it_is_used()
    {
        Memory.Write(_office.Checker.Track.FindBlock(new(101, 1002))!, "Foulings", default(ValueList<Fouling>));
        Latches(_office.Issue(Terms(Z, 2, 1, "MAIN 14>9")), "the CRC of the track data of block 1002");
    }

    [Fact]
    [Requirement("OSC-107", "track-crc")]
    public void Damaged_track_data_is_noticed_before_it_lets_a_train_leave_the_territory()
    {
        _office.Grant(Z, 3, "MAIN 13>20");
        Memory.Write(_office.Checker.Track.FindBlock(new(101, 1004))!.Data, "Qmb", false);
        Latches(_office.RollUp(Z, 3, 1, "MAIN 20"), "the CRC of the track data of block 1004");
    }

    [Fact]
    [Requirement("OSC-107", "track-crc")]
    public void Damaged_track_data_that_nothing_uses_is_found_by_the_sweep()
    {
        Memory.Write(_office.Checker.Track.FindBlock(new(101, 1007))!.Data, "Qmb", true);
        Latches(_office.Wait(60), "the CRC of the track data of block 1007");
    }

    [Fact]
    [Requirement("OSC-107", "authority-crc")]
    public void A_damaged_authority_is_noticed_when_its_train_is_next_heard_from()
    {
        Memory.Write(_office[Q].Ptceas[0], "Route", _office.Checker.Track.FindRoute(Over("MAIN 1>8"), []));
        Latches(_office.RollUp(Q, 1, 1, "MAIN 2"), "the CRC of a train's authorities");
        Assert.Throws<InvalidOperationException>(() => StateSnapshot.Write(_office.Checker.Capture()));
    }

    [Fact]
    [Requirement("OSC-107", "authority-crc")]
    public void A_damaged_claim_is_noticed_when_another_train_meets_it()
    {
        Memory.Write(Finder.Get(1), "Train", 2L);
        Latches(_office.Issue(Terms(Z, 2, 1, "MAIN 14>6")), "the CRC of a train's claim");
    }

    [Fact]
    [Requirement("OSC-107", "authority-crc")]
    public void A_damaged_bulletin_is_noticed_before_it_lets_an_authority_through()
    {
        Bulletin bulletin =
            _office.Send(new CadBulletin(BulletinTests.Slow with { Segments = Over("MAIN 13>14") })).ChangedBulletins[0];
        Memory.Write(bulletin, "CancelledAt", _office.Now);
        Latches(_office.Issue(Terms(Z, 2, 1, "MAIN 14>9")), "the CRC of a bulletin");
        Assert.Throws<InvalidOperationException>(() => StateSnapshot.Write(_office.Checker.Capture()));
    }

    [Fact]
    [Requirement("OSC-107", "known-answers")]
    public void A_damaged_RIC_table_is_found_by_the_timed_test_whichever_entry_it_is()
    {
        Memory.Read<uint[]>(_office.Checker, "_signer", "_crc", "_table")[200] ^= 1;
        Latches(_office.Wait(60), "the RIC CRC failed");
    }

    [Fact]
    [Requirement("OSC-107", "known-answers")]
    public void A_wrong_footer_CRC_or_a_wrong_answer_from_both_channels_fails_its_test()
    {
        Assert.Contains(
            "EMP CRC", Assert.Throws<SelfCheckException>(() => KnownAnswers.TestFooterCrc(data => (uint)data.Length)).Message);

        // With a clearance one foot shorter, the two channels agree with each other and not with the known answer.
        TrackDatabase wrong = KnownAnswers.Railroad(clearanceFt: 199);
        Assert.Contains(
            "conflict channels failed", Assert.Throws<SelfCheckException>(() => KnownAnswers.TestChannels(wrong)).Message);
    }

    [Fact]
    public void An_unexpected_exception_latches()
    {
        Memory.Read<IDictionary>(Finder, "_claims").Clear();
        Latches(_office.Issue(Terms(Z, 2, 1, "MAIN 14>6")), "unexpected KeyNotFoundException");
    }

    [Theory]
    [Requirement("OSC-107", "track-crc")]
    [InlineData(true)]
    [InlineData(false)]
    public void Neither_a_rollup_nor_a_position_is_taken_on_damaged_track(bool rollup)
    {
        Memory.Write(_office.Checker.Track.FindBlock(new(101, 1001))!.Data, "Qmb", false);
        Decision decision = rollup ? _office.RollUp(Q, 1, 1, "MAIN 2") : _office.Report(Q, "MAIN 2", "MAIN 3");
        decision.Rejected(EventId.SafeState, ReasonCode.SafeState);
    }

    [Fact]
    [Requirement("OSC-107", "channels")]
    public void A_claim_that_an_index_has_lost_latches_when_it_is_given_up()
    {
        _office.CadVoid(Q, 1).Accepted();
        _office.Void(Q, 1, 1).Approved();
        Memory.Read<BlockChannel>(Finder, "_blocks").Remove(1, Finder.Get(1).Extent);
        Latches(_office.From(Q, new VoidConfirmation(new(1, 1), Ack.Acknowledged)), "an index of track has lost an entry");
    }

    [Fact]
    public void A_train_that_the_list_has_lost_latches()
    {
        Memory.Read<IDictionary>(_office.Checker, "_ledger", "_trains").Remove(_office[Q].Serial);
        Latches(_office.Confirm(Q, 1, 1), "an index names a train that is not on the list");
    }

    [Fact]
    [Requirement("OSC-99")]
    public void The_safe_state_cites_its_requirement_and_names_the_input_without_decoding_it()
    {
        Memory.Write(_office[Q], "Length", Length.FromFeet(1));
        Decision[] decisions = [_office.Confirm(Q, 1, 1), _office.Wait(1)];
        Assert.Equal(["emp", "tick"], decisions.Select(decision => decision.Subject.MessageType));
        Assert.All(decisions.Select(Verdicts.Only),
            reason => Assert.Equal(("", "OSC-107", "safe-state"), (reason.Field, reason.Requirement, reason.Criterion)));
    }

    [Fact]
    [Requirement("OSC-14")]
    public void An_alarm_that_the_failure_swallowed_leaves_no_gap_in_the_event_numbers()
    {
        _office.Activate(M);
        _office.Issue(Terms(Z, 2, 1, "MAIN 14>9")).Approved();
        _office.Overrun(Q, "MAIN 9", "MAIN 8.2", "MAIN 9.2").Accepted();
        Memory.Write(_office[M], "Length", Length.FromFeet(1));
        EventReport report = Assert.Single(_office.Checker.Decide(new TrainTermination(M), _office.Now.AddSeconds(30)).Events);
        Assert.Equal((EventId.SafeState, 1), (report.Id, report.Number));
    }

    private void Latches(Decision decision, string cause)
    {
        Assert.Contains(cause, decision.Rejected(EventId.SafeState, ReasonCode.SafeState).Only().Detail);
        Assert.Equal(DateTimeOffset.MaxValue, _office.Checker.NextTimer);
        ValueList<Train> before = _office.Checker.Capture().Trains;
        _office.Send(_office.Emp(LocoOf(Z), _office.Converted(Terms(Z, 2, 1, "MAIN 14>13"))))
            .Rejected(EventId.SafeState, ReasonCode.SafeState);
        _office.RollUp(Q, 1, 1, "MAIN 3").Rejected(EventId.SafeState, ReasonCode.SafeState);
        Assert.Equal(before, _office.Checker.Capture().Trains);
        Assert.Contains("safe state", Assert.Single(_office.Checker.ChangeTrack(Office.AcceptanceTrack).Refusals));
    }
}
