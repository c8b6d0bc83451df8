namespace Osc.Checker.Tests;

public class RestartTests
{
    private readonly Office _office = Office.With(Q, Z);

    [Fact]
    [Requirement("DR-32")]
    public void New_track_data_is_taken_where_nothing_in_use_moves()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.Checker =
            Change(cedar => WithBlock(cedar with { Version = 2 }, 1007, block => block with { Qmb = true })).Checker!;
        _office.Ask(Z, 2, "MAIN 14>6").Rejected(EventId.PtceaRefused, ReasonCode.Overlap);
        _office.Ask(Z, 3, "MAIN 26>33").Approved();
    }

    [Fact]
    [Requirement("DR-32")]
    public void It_is_refused_where_it_changes_a_block_that_is_in_use()
    {
        _office.Grant(Q, 1, "MAIN 1>5");
        _office.Report(Q, "MAIN 2", "MAIN 3").Accepted();
        _office.Overrun(Q, "MAIN 5", "MAIN 4.2", "MAIN 5.2").Accepted();
        _office.Send(new SwitchingLimits(Q, Over("MAIN 1>2"))).Accepted();
        _office.Send(new CadBulletin(BulletinTests.Slow)).Accepted();
        TrackChange change = Change(cedar => WithBlock(cedar, 1001, block => block with
        {
            Mileposts = [block.Mileposts[0], new(Offset.FromFeet(5000), 10_000), block.Mileposts[1]],
        }));
        Assert.Null(change.Checker);
        string[] uses = ["Q101's authority 1-1", "Q101's request 1", "Q101's switching limits", "Q101's last position",
            "Q101's overrun", "bulletin 7001"];
        Assert.Equal(uses.Select(use => $"block 1001 of subdivision 101 would be changed under {use}"), change.Refusals);
    }

    [Fact]
    [Requirement("DR-32")]
    public void It_is_refused_where_it_removes_a_block_or_breaks_a_route()
    {
        _office.Send(Request(Q, 1, "MAIN 26>33")).Accepted();
        _office.Send(Request(Z, 2, "MAIN 7>10, SIDING 10>11")).Accepted();
        Assert.Equal(
            "block 1007 of subdivision 101 would be removed under Q101's request 1",
            Assert.Single(Change(cedar => cedar with { Blocks = cedar.Blocks.RemoveAll(block => block.Id == 1007) }).Refusals));
        Assert.Equal(
            "the mileposts of Z202's request 2 would no longer name the same passable track",
            Assert.Single(Change(cedar => cedar with
            {
                Switches = [cedar.Switches[0] with { Facing = new(101, 1002), Normal = new(101, 1001) }, cedar.Switches[1]],
            }).Refusals));
    }

    [Fact]
    [Requirement("DR-32")]
    public void It_is_refused_where_a_new_diamond_would_make_two_trains_conflict()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.Grant(Z, 2, "202 MAIN 101>103");
        var diamond = new DiamondData(
            new(new(101, 1001), Offset.FromFeet(9000)), new(new(202, 2001), Offset.FromFeet(9000)), Length.FromFeet(50));
        Assert.Equal(
            "on the new track, Q101's authority 1-1 conflicts with Z202's authority 2-1",
            Assert.Single(Change(cedar => cedar with { Diamonds = cedar.Diamonds.Add(diamond) }).Refusals));
    }

    [Fact]
    [Requirement("DR-34")]
    public void An_undelivered_authority_or_void_is_current_until_it_is_superseded()
    {
        Release first = _office.Ask(Q, 1, "MAIN 1>9").Approved().Release!;
        AssertCurrent(true, first);
        Release second = _office.Modify(Q, 1, 2, "MAIN 1>8").Approved().Release!;
        AssertCurrent(false, first);
        _office.CadVoid(Q, 1).Accepted();
        AssertCurrent(false, second);
        Release voids = _office.Void(Q, 1, 2).Approved().Release!;
        AssertCurrent(true, voids);
        _office.From(Q, new VoidConfirmation(new(1, 2), new Ack(3))).Accepted();
        AssertCurrent(false, voids);
        AssertCurrent(true, second);
        _office.Board(Q, Loco(7));
        AssertCurrent(false, second);
        _office.Send(new TrainTermination(Q)).Accepted();
        AssertCurrent(false, second);
    }

    [Fact]
    [Requirement("DR-34")]
    public void An_undelivered_bulletin_or_cancellation_is_current_until_CAD_says_otherwise()
    {
        BulletinTerms slow = BulletinTests.Slow;
        _office.Send(new CadBulletin(slow)).Accepted();
        Release bulletin =
            _office.ToTrain(new BulletinDataset(Q, [101, 202, 303], slow, _office.Convert(slow.Segments))).Approved().Release!;
        AssertCurrent(true, bulletin);
        _office.Send(new CadBulletinCancellation(7001)).Accepted();
        AssertCurrent(false, bulletin);
        Release cancellation = _office.ToTrain(new BulletinCancellation(Q, 7001)).Approved().Release!;
        AssertCurrent(true, cancellation);
        _office.Send(new CadBulletin(slow with { Direction = 2 })).Accepted();
        AssertCurrent(false, cancellation);
        AssertCurrent(false, bulletin);
    }

    [Fact]
    [Requirement("DR-34")]
    public void An_undelivered_poll_is_never_sent_later()
    {
        uint list = System.IO.Hashing.Crc32.HashToUInt32("101,202,303"u8);
        uint dataset = DatasetCrc.Of(new Dataset(101, 1, TrackCrc.Of(Office.AcceptanceTrack.FindSubdivision(101)!), [], []));
        Release poll = _office.ToTrain(new OfficeSegmentPoll(Q, list, [new(101, dataset)])).Approved().Release!;
        AssertCurrent(false, poll);
    }

    [Fact]
    [Requirement("DR-34")]
    public void An_undelivered_authority_is_judged_by_its_own_train() =>
        AssertCurrent(true, _office.Ask(Z, 2, "MAIN 9>6").Approved().Release!);

    [Fact]
    [Requirement("DR-34")]
    public void An_authority_for_a_train_with_no_locomotive_is_current_until_one_selects_it()
    {
        _office.Activate(M);
        Release release = _office.Ask(M, 1, "MAIN 1>9").Approved(Recipient.Cad).Release!;
        AssertCurrent(true, release);
        _office.Board(M, LocoOf(M));
        AssertCurrent(false, release);
    }

    [Fact]
    [Requirement("DR-34")]
    public void Neither_an_answered_void_nor_an_unreadable_message_is_current()
    {
        _office.Grant(Q, 1, "MAIN 1>9");
        _office.CadVoid(Q, 1).Accepted();
        Release voids = _office.Void(Q, 1, 1).Approved().Release!;
        AssertCurrent(false, voids with { Message = voids.Message[..^1] });
        _office.From(Q, new VoidConfirmation(new(1, 1), Ack.Acknowledged)).Accepted();
        AssertCurrent(false, voids);
    }

    [Fact]
    [Requirement("DR-34")]
    public void An_undelivered_cancellation_outlasts_its_bulletins_record()
    {
        _office.Send(new CadBulletin(BulletinTests.Slow)).Accepted();
        _office.Send(new CadBulletinCancellation(7001)).Accepted();
        Release cancellation = _office.ToTrain(new BulletinCancellation(Q, 7001)).Approved().Release!;
        Assert.Single(_office.Wait(86_400).Archived);
        AssertCurrent(true, cancellation);
    }

    private static SubdivisionData WithBlock(SubdivisionData data, int id, Func<BlockData, BlockData> change) =>
        data with { Blocks = [.. data.Blocks.Select(block => block.Id == id ? change(block) : block)] };

    private TrackChange Change(Func<SubdivisionData, SubdivisionData> change) =>
        _office.Checker.ChangeTrack(
            TrackDatabase.Of(Office.AcceptanceTrack.Subdivisions.Select(data => data.Number == 101 ? change(data) : data)));

    private void AssertCurrent(bool expected, Release release) =>
        Assert.Equal((expected, expected),
            (_office.Checker.IsCurrent(release), _office.Checker.Capture().IsCurrent(release, Profile.Reference)));
}
