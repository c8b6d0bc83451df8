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
        Send(_ptcea, header => header with { Time = 0 }).Rejected(EventId.PtceaRefused, ReasonCode.Malformed);
        Send(_ptcea, header => header with { TimeIsAbsolute = false }).Rejected(EventId.PtceaRefused, ReasonCode.Malformed);
    }

    [Fact]
    public void One_end_is_the_back_office_and_the_other_a_locomotive()
    {
        EmpAddress wayside = EmpAddress.Parse("xrr.w.123456:wiu");
        Send(_ptcea, header => header with { Source = wayside }).Rejected(EventId.PtceaRefused, ReasonCode.Malformed);
        Send(new SelectedTrainId(Q), header => header with { Destination = wayside })
            .Rejected(EventId.TrainSelectionRefused, ReasonCode.Malformed);
        Send(new SelectedTrainId(Q), header => header with { Source = wayside })
            .Rejected(EventId.TrainSelectionRefused, ReasonCode.WrongLocomotive);
        _office.Activate(Z);
        _office.Send(Request(Z, 2, "MAIN 29>26")).Accepted();
        Send(_office.Converted(Terms(Z, 2, 1, "MAIN 29>26")), header => header with { Destination = wayside })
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
            Decision decision =
                Send(message, header => header with { Version = 99 }).Rejected(EventId.UnreadableMessage, ReasonCode.Malformed);
            Assert.Equal($"0{message.Type}", decision.Subject.MessageType);
        }
    }

    [Fact]
    [Requirement("OSC-66")]
    public void A_type_that_no_rule_reads_is_taken_only_from_a_silent_locomotive()
    {
        Decision Other() => Send(new SelectedTrainId(Q), header => header with { Type = 2999 });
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

    private Decision Send(BosMessage message, Func<EmpHeader, EmpHeader> change)
    {
        var good = EmpMessage.Read(_office.Emp(LocoOf(Q), message).Bytes);
        return _office.Send(new EmpInput(EmpMessage.Encode(change(good.Header!), good.Body.Span)));
    }
}
