using CsCheck;

namespace Osc.Checker.Tests;

[Requirement("DR-21")]
public class ReceptionTests
{
    private readonly Office _office = Office.With(Q);
    private readonly MovementAuthority _ptcea;

    public ReceptionTests()
    {
        _office.Send(Request(Q, 1, "MAIN 1>9")).Accepted();
        _ptcea = _office.Converted(Terms(Q, 1, 1, "MAIN 1>9"));
    }

    [Theory]
    [InlineData(-301, ReasonCode.Stale)]
    [InlineData(-300, null)]
    [InlineData(300, null)]
    [InlineData(301, ReasonCode.Malformed)]
    public void A_message_may_be_neither_too_old_nor_too_far_ahead(int seconds, ReasonCode? code)
    {
        Decision decision = _office.Send(_office.Emp(LocoOf(Q), _ptcea, _office.Now.AddSeconds(1 + seconds)));
        _ = code is null ? decision.Approved() : decision.Rejected(EventId.PtceaRefused, code.Value);
    }

    [Fact]
    public void A_message_needs_an_absolute_time()
    {
        _office.Send(_ptcea, header => header with { Time = 0 }).Rejected(EventId.PtceaRefused, ReasonCode.Malformed);
        _office.Send(_ptcea, header => header with { TimeIsAbsolute = false })
            .Rejected(EventId.PtceaRefused, ReasonCode.Malformed);
    }

    [Fact]
    public void One_end_is_the_back_office_and_the_other_a_locomotive()
    {
        EmpAddress wayside = EmpAddress.Parse("xrr.w.123456:wiu");
        _office.Send(_ptcea, header => header with { Source = wayside }).Rejected(EventId.PtceaRefused, ReasonCode.Malformed);
        _office.Send(new SelectedTrainId(Q), header => header with { Destination = wayside })
            .Rejected(EventId.TrainSelectionRefused, ReasonCode.Malformed);
        _office.Send(new SelectedTrainId(Q), header => header with { Source = wayside })
            .Rejected(EventId.TrainSelectionRefused, ReasonCode.WrongLocomotive);
        _office.Activate(Z);
        _office.Send(Request(Z, 2, "MAIN 29>26")).Accepted();
        _office.Send(_office.Converted(Terms(Z, 2, 1, "MAIN 29>26")), header => header with { Destination = wayside })
            .Rejected(EventId.PtceaRefused, ReasonCode.WrongLocomotive);
    }

    [Fact]
    public void The_BOSs_addresses_can_be_listed()
    {
        var office = new Office(new CheckerSettings { BosAddresses = ["XRR.b:BOS"] });
        office.Start(Q);
        office.From(new Locomotive("YRR", "YRR", 5), new SelectedTrainId(Q))
            .Rejected(EventId.TrainSelectionRefused, ReasonCode.Malformed);
    }

    [Theory]
    [InlineData(0x00000000u)]
    [InlineData(0xFFFFFFFEu)]
    public void The_RIC_field_must_come_all_ones(uint ric)
    {
        var message = EmpMessage.Read(_office.Emp(LocoOf(Q), _ptcea).Bytes);
        byte[] body = [.. message.Body.Span[..^4], .. BitConverter.GetBytes(ric).Reverse()];
        Assert.Equal("ric",
            _office.Send(new EmpInput(message.WithBody(body))).Rejected(EventId.PtceaRefused, ReasonCode.Malformed).Only().Field);
    }

    [Theory]
    [InlineData(IntegrityKind.None, false, false)]
    [InlineData(IntegrityKind.None, true, true)]
    [InlineData(IntegrityKind.Application, false, false)]
    [InlineData(IntegrityKind.Application, true, true)]
    public void A_footer_that_cannot_be_verified_is_taken_only_by_setting(IntegrityKind kind, bool allowed, bool taken)
    {
        var office = new Office(
            new CheckerSettings { AcceptNoFooter = allowed && kind == IntegrityKind.None, AcceptApplicationFooter = allowed });
        office.Activate(Q);
        Decision decision = office.Send(
            new EmpInput(Profile.Reference.Encode(new SelectedTrainId(Q), new(LocoOf(Q), 1, office.Now) { Integrity = kind })));
        _ = taken ? decision.Accepted() : decision.Rejected(EventId.UnreadableMessage, ReasonCode.Integrity);
    }

    [Fact]
    [Requirement("OSC-17", "format")]
    [Requirement("OSC-68", "format")]
    [Requirement("OSC-73", "format")]
    public void What_cannot_be_decoded_raises_event_20()
    {
        Assert.Equal("emp", _office.Send(new EmpInput(new byte[] { 4, 4, 0x1B }))
            .Rejected(EventId.UnreadableMessage, ReasonCode.Malformed).Subject.MessageType);
        _office.Issue(Terms(Q, 1, 0, "MAIN 1>9")).Rejected(EventId.UnreadableMessage, ReasonCode.Malformed);
        BulletinTerms slow = BulletinTests.Slow;
        OfficeMessage[] messages = [_ptcea, new BulletinDataset(Q, [101], slow, _office.Convert(slow.Segments)),
            new BulletinCancellation(Q, 7001)];
        foreach (OfficeMessage message in messages)
        {
            Decision decision = _office.Send(message, header => header with { Version = 99 })
                .Rejected(EventId.UnreadableMessage, ReasonCode.Malformed);
            Assert.Equal($"0{message.Type}", decision.Subject.MessageType);
        }
    }

    [Fact]
    [Requirement("OSC-66")]
    public void A_type_that_no_rule_reads_is_taken_only_from_a_silent_locomotive()
    {
        Decision Other() => _office.Send(new SelectedTrainId(Q), header => header with { Type = 2999 });
        Other().Rejected(EventId.UnreadableMessage, ReasonCode.Malformed);
        Array.ForEach([_ptcea, _ptcea, _ptcea], message => _office.ToTrain(message).Approved());
        _office.Wait(60);
        Other().Accepted();
        Assert.True(_office[Q].Onboard!.Communicating);
    }

    [Fact]
    [Requirement("OSC-106")]
    public void No_damaged_message_is_signed()
    {
        byte[] good = _office.Emp(LocoOf(Q), _ptcea).Bytes.ToArray();
        Gen<byte[]> changed = Gen.Select(Gen.Int[0, good.Length - 1], Gen.Byte[1, 255]).Array[1, 4].Select(flips =>
        {
            byte[] bytes = [.. good];
            Array.ForEach(flips, flip => bytes[flip.Item1] ^= flip.Item2);
            return bytes;
        });
        Gen<byte[]> cut = Gen.Int[0, good.Length - 1].Select(length => good[..length]);
        Gen<byte[]> padded = Gen.Byte.Array[1, 8].Select(extra => good.Concat(extra).ToArray());
        var checker = new SafetyChecker(
            Office.AcceptanceTrack, Profile.Reference, new() { AcceptApplicationFooter = false }, _office.Checker.Capture());
        Gen.OneOf(changed, cut, padded).Where(bytes => !bytes.SequenceEqual(good)).Holds(
            bytes => Assert.Equal(EventId.UnreadableMessage,
                Assert.Single(checker.Decide(new EmpInput(bytes), _office.Now).Events).Id), count: 2000);
        checker.Decide(new EmpInput(good), _office.Now).Approved();
    }

    [Fact]
    [Requirement("OSC-106")]
    public void No_single_flipped_bit_is_signed_under_the_default_settings()
    {
        byte[] good = _office.Emp(LocoOf(Q), _ptcea).Bytes.ToArray();
        for (int bit = 0; bit < good.Length * 8; bit++)
        {
            byte[] bytes = [.. good];
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.Equal(
                EventId.UnreadableMessage, Assert.Single(_office.Checker.Decide(new EmpInput(bytes), _office.Now).Events).Id);
        }
    }

    [Fact]
    [Requirement("OSC-106")]
    public void A_refusal_of_what_cannot_be_decoded_cites_its_requirement() =>
        Assert.Equal("OSC-106", _office.Send(new EmpInput(new byte[] { 4 })).Only().Requirement);

    [Theory]
    [InlineData(Q)]
    [InlineData(Z)]
    [InlineData(M)]
    public void No_report_is_taken_from_a_wayside_whether_its_train_has_a_locomotive_or_none_or_is_unknown(string train)
    {
        _office.Activate(Z);
        _office.ToTrain(_ptcea).Approved();
        LocomotiveMessage[] reports =
        [
            new SelectedTrainId(train),
            new LocomotiveSystemState(train, OnboardState.Active),
            new DepartureTestReport(train, true, "QMB-VRTL-1"),
            new ViolationReport(train, At("MAIN 6"), At("MAIN 5"), At("MAIN 5"), Length.Zero),
            new ViolationCleared(ViolationClearedReason.HasAuthority),
            new Rollup(new(1, 1), At("MAIN 2"), Vrtl: true),
        ];
        Assert.All(reports, report => Assert.Contains(
            _office.Send(report, header => header with { Source = EmpAddress.Parse("xrr.w.123456:wiu") }).Reasons,
            reason => reason is { Code: ReasonCode.WrongLocomotive, Field: "source" }));
    }

    [Fact]
    [Requirement("OSC-99")]
    public void A_message_that_stands_for_another_is_reported_under_the_number_that_the_rules_know()
    {
        string source = Profile.ReadSource("reference").Replace(
            "\"message\": \"02003\"", "\"message\": \"02999\", \"as\": \"02003\"", StringComparison.Ordinal);
        _office.Checker = new SafetyChecker(Office.AcceptanceTrack, Profile.Parse(source, "renumbered"), new());
        EmpInput input = _office.Emp(LocoOf(Q), new SelectedTrainId(Q));
        Assert.Equal(2999, EmpMessage.Read(input.Bytes).Header!.Type);
        Decision decision = _office.Send(input).Rejected(EventId.TrainSelectionRefused, ReasonCode.UnknownTrain);
        Assert.Equal("02003", decision.Subject.MessageType);
    }
}
